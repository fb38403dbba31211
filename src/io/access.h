/* Who may read what we write. A pool describes patients, so an output is closed to the group and to
 * others if an input is, whatever the umask or the file that it replaces. As with the umask, this
 * is set once and holds for every later write; it belongs to the calling thread. */
#ifndef IO_ACCESS_H
#define IO_ACCESS_H

#include <stdbool.h>
#include <sys/stat.h>

/* From now on, withholds what this input or its side file does. "-" is standard input; NULL, and
 * what is no regular file, change nothing. */
void access_follow(const char *input);
/* For when other work begins: no input so far counts any more. */
void access_forget(void);

/* The mode to create a file with. */
mode_t access_new_mode(void);
/* Closes a file that is written in place to those from whom it is withheld. False, with errno, if
 * it is another user's and stays open to them. */
bool access_restrict(int descriptor);
/* Gives a new file the owner, mode and ACL of the one at `path`, as far as we are allowed to and
 * the file system has such things. */
void access_inherit(int descriptor, const char *path, const struct stat *old);

#endif
