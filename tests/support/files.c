#include "support/files.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

static char folder[PATH_MAX / 2];

static void require(bool done, const char *what)
{
    if (!done) {
        perror(what);
        abort();
    }
}

static void remove_folder(void)
{
    scratch_clear();
    rmdir(folder);
}

const char *scratch_path(const char *name)
{
    static char paths[8][PATH_MAX];
    static int turn;
    if (!*folder) {
        const char *base = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/kepscope-test-XXXXXX", base ? base : "/tmp");
        require(mkdtemp(folder), folder);
        atexit(remove_folder);
    }
    turn = (turn + 1) % COUNT_OF(paths);
    snprintf(paths[turn], PATH_MAX, "%s/%s", folder, name);
    return paths[turn];
}

const char *scratch_bytes(const char *name, const void *bytes, size_t length)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0, path);
    return path;
}

const char *scratch_file(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

int scratch_clear(void)
{
    DIR *listing = opendir(scratch_path("."));
    require(listing, folder);
    int count = 0;
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        count += unlinkat(dirfd(listing), entry->d_name, 0) == 0;
    require(listing && closedir(listing) == 0, folder);
    return count;
}

Text file_contents(const char *path)
{
    Text text = {0};
    char block[BUFSIZ];
    FILE *file = fopen(path, "rb");
    for (size_t got; file && (got = fread(block, 1, sizeof block, file));)
        text_add_bytes(&text, block, got);
    require(file && fclose(file) == 0, path);
    return text;
}

static bool same_vertex(const Vertex *a, const Vertex *b)
{
    return strcmp(a->id, b->id) == 0 && a->ndd == b->ndd && a->bridge == b->bridge &&
           a->has_pra == b->has_pra && a->pra == b->pra && a->patient == b->patient &&
           a->donor == b->donor && a->donor_age == b->donor_age && a->risk.code == b->risk.code;
}

static bool same_donor(const Donor *a, const Donor *b)
{
    return strcmp(a->id, b->id) == 0 && a->vertex == b->vertex && a->blood == b->blood &&
           a->age == b->age;
}

static bool same_offers(const Pool *a, const Pool *b, int arc)
{
    bool same = pool_offer_count(a, arc) == pool_offer_count(b, arc);
    for (int rank = 0; same && rank < pool_offer_count(a, arc); rank++) {
        Offer left = pool_offer(a, arc, rank), right = pool_offer(b, arc, rank);
        same = left.donor == right.donor && left.score == right.score &&
               left.risk.code == right.risk.code;
    }
    return same;
}

bool same_pool(const Pool *a, const Pool *b)
{
    bool same = pool_size(a) == pool_size(b) && a->arcs.count == b->arcs.count &&
                a->donors.count == b->donors.count;
    for (int d = 0; same && d < a->donors.count; d++)
        same = same_donor(&a->donors.items[d], &b->donors.items[d]) &&
               tissue_equal(pool_donor_tissue(a, d), pool_donor_tissue(b, d));
    for (int v = 0; same && v < pool_size(a); v++)
        same = same_vertex(&a->vertices.items[v], &b->vertices.items[v]) &&
               tissue_equal(pool_patient_tissue(a, v), pool_patient_tissue(b, v));
    for (int i = 0; same && i < a->arcs.count; i++)
        same = pool_arc(b, a->arcs.items[i].from, a->arcs.items[i].to) == i && same_offers(a, b, i);
    return same;
}

bool same_study(const Study *a, const Study *b)
{
    return (a->name && b->name ? strcmp(a->name, b->name) == 0 : a->name == b->name) &&
           same_pool(&a->pool, &b->pool) && settings_equal(&a->settings, &b->settings) &&
           a->has_plan == b->has_plan && matching_equal(&a->plan, &b->plan) &&
           scenario_equal(&a->pins, &b->pins) && a->pins.stranded.count == b->pins.stranded.count &&
           logbook_equal(&a->log, &b->log);
}

/* Frees the text. */
static bool reads_as(Text *text, const ReadOptions *options, const Study *study, Error *error)
{
    Study again;
    ReadReport report;
    bool ok = read_study_bytes("written", text->items, (size_t)text->count, options, &again,
                               &report, error) &&
              (same_study(study, &again) ||
               error_set(error, "this reads back as another study:\n%s", text->items));
    study_free(&again);
    read_report_free(&report);
    text_free(text);
    return ok;
}

bool survives_yaml(const Study *study, Error *error)
{
    Text text = {0};
    write_study_yaml(&text, study);
    return reads_as(&text, NULL, study, error);
}

/* What CSV has room for: no names of donors, the age of an only donor, and each arc's best score.
 */
static Pool without_names(const Pool *pool, Error *error)
{
    Pool plain = {0};
    for (int v = 0; v < pool_size(pool); v++) {
        pool_add_vertex(&plain, pool_id(pool, v), false, error);
        Vertex vertex = pool->vertices.items[v];
        vertex.id = plain.vertices.items[v].id;
        vertex.donor_age = pool_donor_age(pool, v, NO_DONOR);
        plain.vertices.items[v] = vertex;
    }
    for (int a = 0; a < pool->arcs.count; a++)
        pool_add_offer(&plain, pool->arcs.items[a].from, pool->arcs.items[a].to,
                       (Offer){.donor = NO_DONOR,
                               .risk = pool_offer(pool, a, 0).risk,
                               .score = pool_score(pool, a)},
                       error);
    pool_finish(&plain);
    return plain;
}

bool survives_csv(const Pool *pool, Error *error)
{
    Text text = {0};
    write_vertices_csv(&text, pool);
    const ReadOptions options = {.vertices = scratch_file("written.csv", text.items)};
    text_clear(&text);
    write_arcs_csv(&text, pool);
    Study expected = {.pool = without_names(pool, error), .settings = settings_default()};
    bool ok = reads_as(&text, &options, &expected, error);
    study_free(&expected);
    return ok;
}
