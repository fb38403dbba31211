/* The native YAML file: a pool and the study made on it. The same keys are read from JSON. */
#include "io/formats/native.h"

enum {
    KEY_VERSION,
    KEY_NAME,
    KEY_PAIRS,
    KEY_NDDS,
    KEY_ARCS,
    KEY_SETTINGS,
    KEY_PLAN,
    KEY_PINS,
    KEY_DONORS,
    KEY_ROUNDS,
    KEY_WHAT_IFS,
    KEY_PLANNED_WITHOUT,
    KEY_RISKS,
    KEY_CRITERIA,
    KEY_REQUIRED,
    KEY_FACTS,
    KEY_CONFIRMED,
    KEY_LOCKED,
    KEY_PLAN_DONORS,
    KEY_TISSUE
};

static const char *const study_names[] = {"kepscope",  "name",     "pairs",       "ndds",
                                          "arcs",      "settings", "plan",        "pins",
                                          "donors",    "rounds",   "what-ifs",    "planned-without",
                                          "risks",     "criteria", "required",    "facts",
                                          "confirmed", "locked",   "plan-donors", "tissue"};

static bool starts_with_key(const char *at, const char *key)
{
    bool quoted = *at == '"' || *at == '\'';
    if (strncmp(at + quoted, key, strlen(key)) != 0)
        return false;
    const char *end = at + quoted + strlen(key);
    if (quoted && *end++ != *at)
        return false;
    return end[strspn(end, " ")] == ':';
}

static bool recognise(const char *text)
{
    enum { LINES_SEARCHED = 100 };
    const char *at = document_start(text);
    if (*at == '{')
        return true;
    for (int lines = 0; *at && lines < LINES_SEARCHED; at = skip_space(skip_line(at))) {
        if (starts_with_key(at, study_names[KEY_DONORS]) && document_has_key(at, "arcs"))
            return true;
        /* A table's title may well start with "name:", "donors:" or "rounds:". */
        for (int key = 0; key < KEY_DONORS; key++)
            if (key != KEY_NAME && starts_with_key(at, study_names[key]))
                return true;
        lines += *at != '#';
    }
    return false;
}

bool native_is_saved_study(const char *text)
{
    return recognise(text) && *document_start(text) != '{';
}

static bool check_version(Reader *reader, Node root)
{
    static const Keys keys = {
        .what = "the keys pairs and arcs", .names = study_names, .count = 1, .open = true};
    const Source *source = &reader->source;
    Node node;
    if (!node_fields(source, root, &keys, &node, &reader->scratch))
        return false;
    if (!node)
        return true;
    const char *value = node_text(source, node, "the format version", &reader->scratch);
    int version = 0;
    if (!value)
        return false;
    if (!text_to_int(value, &version) || version < 1)
        return source_fail(source, node, "the format version cannot be '%.60s'; use %d", value,
                           NATIVE_VERSION);
    return version <= NATIVE_VERSION ||
           source_fail(source, node,
                       "format version %d is newer than this program's %d; upgrade kepscope",
                       version, NATIVE_VERSION);
}

Node native_open(Reader *reader)
{
    Source *source = &reader->source;
    Node root = NULL;
    if (document_is_json(source->text.items))
        root = document_from_json(source);
    else if (native_check_size(source))
        root = document_from_yaml(source);
    return root && check_version(reader, root) ? root : NULL;
}

static bool read_settings(Reader *reader, Node map)
{
    const Source *source = &reader->source;
    const char *names[SETTING_COUNT];
    for (int id = 0; id < SETTING_COUNT; id++)
        names[id] = setting_table[id].name;
    const Keys keys = {.what = "a map of settings", .names = names, .count = SETTING_COUNT};
    Node fields[SETTING_COUNT];
    if (!node_fields(source, map, &keys, fields, &reader->scratch))
        return false;
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        if (!fields[id])
            continue;
        const char *value = node_text(source, fields[id], "one value", &reader->scratch);
        if (!value)
            return false;
        if (!settings_set(&reader->study.settings, id, value, source->error))
            return source_blame(source, fields[id]);
    }
    return true;
}

static bool read_risks(Reader *reader, Node map)
{
    static const char *const names[] = {"vertex", "arc"};
    static bool (*const setters[])(Risks *, const char *, Error *) = {risks_set_vertex,
                                                                      risks_set_arc};
    static const Keys keys = {.what = "a map of risks, as in {vertex: 10%, arc: pra}",
                              .names = names,
                              .count = COUNT_OF(names)};
    const Source *source = &reader->source;
    Node fields[COUNT_OF(names)];
    if (!node_fields(source, map, &keys, fields, &reader->scratch))
        return false;
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (!fields[i])
            continue;
        const char *value = node_text(source, fields[i], "one value", &reader->scratch);
        if (!value)
            return false;
        if (!setters[i](&reader->study.settings.risks, value, source->error))
            return source_blame(source, fields[i]);
    }
    return true;
}

static bool read_criteria(Reader *reader, Node node)
{
    if (node_is_null(node))
        return true;
    const Source *source = &reader->source;
    const char *value = node_text(source, node, "criteria, as in uk+guarantee", &reader->scratch);
    return value && (criteria_set(&reader->study.settings.criteria, value, source->error) ||
                     source_blame(source, node));
}

static bool read_required(Reader *reader, Node list)
{
    const Source *source = &reader->source;
    if (!node_expect_list(source, list, "a list of patients' ids"))
        return false;
    for (Node node = node_first(list); node; node = node_next(node)) {
        const char *id = node_text(source, node, "an id", &reader->scratch);
        if (!id)
            return false;
        if (!study_require(&reader->study, id, true, source->error))
            return source_blame(source, node);
    }
    return true;
}

static bool read_name(Reader *reader, Node node)
{
    if (node_is_null(node))
        return true;
    const char *name = node_text(&reader->source, node, "a name", &reader->scratch);
    if (name)
        reader->study.name = memory_string(name);
    return name != NULL;
}

/* Some other file must not be told to correct its keys. */
static bool check_is_pool(Reader *reader, Node root)
{
    enum { VERSION, PAIRS, ARCS, GUARANTEE, MARKS };
    static const char *const names[MARKS] = {"kepscope", "pairs", "arcs", "guarantee"};
    static const Keys keys = {.what = "a map", .names = names, .count = MARKS, .open = true};
    const Source *source = &reader->source;
    Node marks[MARKS];
    if (!node_fields(source, root, &keys, marks, &reader->scratch))
        return false;
    if (marks[GUARANTEE])
        return source_fail(
            source, NULL,
            "this is a result, which holds no pool; name the pool, and give this file "
            "to --plan");
    return marks[VERSION] || marks[PAIRS] || marks[ARCS] || source_fail(source, NULL, NOT_A_POOL);
}

static bool find_sections(Reader *reader, Node root, Node *fields)
{
    static const Keys keys = {
        .what = "a map", .names = study_names, .count = COUNT_OF(study_names)};
    const Source *source = &reader->source;
    if (!check_is_pool(reader, root) || !node_fields(source, root, &keys, fields, &reader->scratch))
        return false;
    if (!fields[KEY_PAIRS] || !fields[KEY_ARCS])
        return source_fail(source, NULL, "the key '%s' is missing; a pool needs pairs and arcs",
                           study_names[fields[KEY_PAIRS] ? KEY_ARCS : KEY_PAIRS]);
    return true;
}

static bool read_native(Reader *reader)
{
    Study *study = &reader->study;
    reader->report.native = native_is_saved_study(reader->source.text.items);
    Node root = native_open(reader), fields[COUNT_OF(study_names)];
    if (!root || !find_sections(reader, root, fields) || !read_name(reader, fields[KEY_NAME]) ||
        !native_read_pool(reader, fields[KEY_PAIRS], fields[KEY_NDDS], fields[KEY_DONORS],
                          fields[KEY_ARCS]) ||
        !native_read_tissue(reader, fields[KEY_TISSUE]) ||
        !read_settings(reader, fields[KEY_SETTINGS]) || !read_risks(reader, fields[KEY_RISKS]) ||
        !read_criteria(reader, fields[KEY_CRITERIA]) ||
        !native_read_pins(reader, &study->pool, fields[KEY_PINS], &study->pins) ||
        !native_read_log(reader, fields[KEY_ROUNDS], fields[KEY_WHAT_IFS],
                         fields[KEY_PLANNED_WITHOUT], fields[KEY_FACTS] != NULL) ||
        !native_read_facts(reader, fields[KEY_FACTS], fields[KEY_CONFIRMED],
                           fields[KEY_PLAN_DONORS]))
        return false;
    study->has_plan = !node_is_null(fields[KEY_PLAN]);
    return read_required(reader, fields[KEY_REQUIRED]) &&
           native_read_plan(reader, &study->pool, fields[KEY_PLAN], &study->plan) &&
           native_read_locks(reader, fields[KEY_LOCKED]);
}

const Format format_native = {.name = "yaml", .recognise = recognise, .read = read_native};
