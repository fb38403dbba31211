#include "study/origin.h"

#include <sys/stat.h>

const EmbeddedFile *origin_built_in(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode)
               ? NULL
               : embedded_find(embedded_pools, path);
}

bool origin_read(const char *path, const ReadOptions *options, Study *study, ReadReport *report,
                 Error *error)
{
    const EmbeddedFile *pool =
        path ? origin_built_in(path) : embedded_find(embedded_pools, "example");
    if (pool)
        return read_study_bytes(pool->name, pool->bytes, pool->length, options, study, report,
                                error);
    return read_study(path, options, study, report, error);
}

bool origin_read_tour(Study *study, ReadReport *report, Error *error)
{
    const EmbeddedFile *pool = embedded_find(embedded_pools, "tour");
    return read_study_bytes(pool->name, pool->bytes, pool->length, NULL, study, report, error);
}

const char *origin_file(const char *path, Study *study)
{
    if (!path || strcmp(path, "-") == 0)
        return NULL;
    if (!origin_built_in(path))
        return path;
    if (!study->name)
        study->name = memory_string(path);
    return NULL;
}
