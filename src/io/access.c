#include "io/access.h"

#include "io/extension.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { PERMISSIONS = 07777, NEW_FILE = 0666, MAX_ACL_BYTES = 1 << 16 };

/* Not an argument, because write_file is public and is told nothing of where its text came from. */
static _Thread_local mode_t withheld;

static void follow_file(const char *input)
{
    struct stat status;
    if ((strcmp(input, "-") ? stat(input, &status) : fstat(STDIN_FILENO, &status)) != 0 ||
        !S_ISREG(status.st_mode) || status.st_mode & S_IROTH)
        return;
    withheld |= status.st_mode & S_IRGRP ? S_IRWXO : S_IRWXG | S_IRWXO;
}

void access_follow(const char *input)
{
    if (!input)
        return;
    Text side = {0};
    name_side_file(&side, input);
    follow_file(input);
    follow_file(text_string(&side));
    text_free(&side);
}

void access_forget(void)
{
    withheld = 0;
}

mode_t access_new_mode(void)
{
    return NEW_FILE & ~withheld;
}

bool access_restrict(int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) || !(status.st_mode & withheld))
        return true;
    /* On a file of our own, this fails only where there are no modes to set. */
    return fchmod(descriptor, status.st_mode & PERMISSIONS & ~withheld) == 0 ||
           status.st_uid == geteuid();
}

#ifdef __linux__
/* False if the old file may have an ACL that the new one did not get. */
static bool copy_acl(int descriptor, const char *path, const char *attribute)
{
    char *acl = malloc(MAX_ACL_BYTES);
    if (!acl)
        return false;
    ssize_t size = getxattr(path, attribute, acl, MAX_ACL_BYTES);
    bool ok = size < 0 ? errno == ENODATA || errno == ENOTSUP
                       : fsetxattr(descriptor, attribute, acl, (size_t)size, 0) == 0;
    free(acl);
    return ok;
}

static bool inherit_acl(int descriptor, const char *path)
{
    static const char posix[] = "system.posix_acl_access";
    fremovexattr(descriptor, posix); /* the folder's default, which the old file may not have had */
    copy_acl(descriptor, path, "system.nfs4_acl");
    return copy_acl(descriptor, path, posix);
}
#else
static bool inherit_acl(int descriptor, const char *path)
{
    (void)descriptor;
    (void)path;
    return true;
}
#endif

void access_inherit(int descriptor, const char *path, const struct stat *old)
{
    mode_t mode = old->st_mode & PERMISSIONS & ~withheld;
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= (mode_t)~S_IRWXG; /* these rights were meant for another group */
    /* Beside an ACL the group's bits are only its mask; without it they would be the group's own.
     */
    if (!(withheld & S_IRWXG) && !inherit_acl(descriptor, path))
        mode &= (mode_t)~S_IRWXG;
    fchmod(descriptor, mode);
}
