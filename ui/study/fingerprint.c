#include "study/fingerprint.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* FNV-1a. */
static const Fingerprint hash_start = 0xcbf29ce484222325U, hash_factor = 0x100000001b3U;

static Fingerprint add_bytes(Fingerprint hash, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * hash_factor;
    return hash;
}

Fingerprint fingerprint_of_text(const char *text)
{
    return add_bytes(hash_start, text, strlen(text));
}

Fingerprint fingerprint_of_file(const char *path)
{
    struct stat status;
    FILE *file =
        path && stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return 0;
    Fingerprint hash = hash_start;
    char bytes[BUFSIZ];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        hash = add_bytes(hash, bytes, count);
    fclose(file);
    return hash;
}
