/* One exchange a line: "4 9 12", "4 -> 9 -> 12 -> 4", "cycle (4, 9, 12)". An id may hold any of
 * these signs, so at each place the longest id of the pool is taken. */
#include "io/formats/plans.h"

typedef struct {
    Draft draft;
    const char *at;
    const char *blamed; /* the line, or NULL */
    bool semicolons;    /* they part this line's ids, as in a spreadsheet's row */
} Cursor;

/* The length of the sign that starts `at` and only parts two ids, or 0. */
static size_t separator(const char *at)
{
    static const char *const signs[] = {" ", "\t",     "\u00a0", ",",      "|", "=>", "-",
                                        ">", "\u2192", "\u21d2", "\u2013", "(", "["};
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (skip_prefix(at, signs[i]))
            return strlen(signs[i]);
    return 0;
}

static bool ends_id(const char *at)
{
    return !*at || strchr("\n;)]", *at) || separator(at);
}

static int find_bytes(const Pool *pool, const char *bytes, size_t length)
{
    char id[MAX_ID_BYTES + 1] = "";
    if (length > MAX_ID_BYTES)
        return -1;
    memcpy(id, bytes, length);
    return pool_find(pool, id);
}

/* The vertex whose id is next, which the cursor then passes; or -1. */
static int take_id(Cursor *cursor)
{
    const char *at = cursor->at, *end = at;
    int vertex = -1;
    if (*at == '"') {
        size_t length = strcspn(at + 1, "\"\n");
        vertex = at[1 + length] == '"' ? find_bytes(cursor->draft.pool, at + 1, length) : -1;
        if (vertex >= 0) {
            cursor->at += length + 2;
            return vertex;
        }
    }
    while (*end && *end != '\n' && end++ - at < MAX_ID_BYTES) {
        int found = ends_id(end) ? find_bytes(cursor->draft.pool, at, (size_t)(end - at)) : -1;
        if (found >= 0) {
            vertex = found;
            cursor->at = end;
        }
    }
    return vertex;
}

/* Past "cycle" or "chain:" before an exchange, or NULL. */
static const char *skip_kind(const Cursor *cursor)
{
    const char *end = skip_prefix(cursor->at, "cycle");
    end = end ? end : skip_prefix(cursor->at, "chain");
    if (!end || cursor->draft.open.size)
        return NULL;
    return *end == ':' ? end + 1 : ends_id(end) ? end : NULL;
}

static bool close_exchange(Cursor *cursor)
{
    return draft_close(&cursor->draft, cursor->blamed);
}

static bool add_vertex(Cursor *cursor, int vertex)
{
    const Exchange *open = &cursor->draft.open;
    if (open->size > 1 && !open->chain && open->vertices[0] == vertex)
        return close_exchange(cursor);
    return draft_extend(&cursor->draft, cursor->blamed, vertex);
}

static bool refuse_word(const Cursor *cursor)
{
    const char *end = cursor->at + 1;
    while (!ends_id(end) || (*end == '-' && end[1] != '>'))
        end++;
    return source_fail(cursor->draft.source, cursor->blamed,
                       "'%.*s' is not among the pool's pairs or NDDs; a plan has one exchange a "
                       "line, as in 4 9 12, or is a CSV with the columns donor and patient",
                       (int)MIN(end - cursor->at, MAX_ID_BYTES), cursor->at);
}

static bool take_next(Cursor *cursor)
{
    int vertex = take_id(cursor);
    if (vertex >= 0)
        return add_vertex(cursor, vertex);
    char sign = *cursor->at;
    if (sign == ';' || sign == ')' || sign == ']') {
        cursor->at++;
        cursor->semicolons |= sign == ';' && cursor->draft.open.size == 1;
        return (sign == ';' && cursor->semicolons) || close_exchange(cursor);
    }
    if (sign == '#')
        cursor->at += strcspn(cursor->at, "\n");
    else if (separator(cursor->at))
        cursor->at += separator(cursor->at);
    else if (skip_kind(cursor))
        cursor->at = skip_kind(cursor);
    else
        return refuse_word(cursor);
    return true;
}

bool plan_read_lines(const Source *source, const Pool *pool, bool typed, Matching *plan)
{
    Cursor cursor = {.draft = draft_begin(source, pool, plan)};
    bool ok = true;
    for (const char *line = source->text.items; ok && *line; line = skip_line(line)) {
        cursor.at = line;
        cursor.blamed = typed ? NULL : line;
        cursor.semicolons = false;
        while (ok && *cursor.at && *cursor.at != '\n')
            ok = take_next(&cursor);
        ok = ok && close_exchange(&cursor);
    }
    draft_free(&cursor.draft);
    return ok && (plan->count ||
                  source_fail(source, NULL, "there is no exchange; write one as in 4 9 12"));
}
