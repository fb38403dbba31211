/* YAML and JSON as one kind of tree. The tree is the source's own text: JSON is checked once and
 * then walked in place, and YAML is first rewritten as JSON, line for line. So a node is a pointer
 * to where its value starts, costs no memory, and knows its line. */
#ifndef IO_TEXT_DOCUMENT_H
#define IO_TEXT_DOCUMENT_H

#include "io/text/source.h"

enum { MAX_NESTING = 32 };

typedef const char *Node;

/* Whether the text opens as a JSON object does. */
bool document_is_json(const char *text);
/* Past YAML's comments, directives and the mark that starts a document. */
const char *document_start(const char *at);
/* Whether anything in the text, which need not be parsed, is spelt like that key of a map. */
bool document_has_key(const char *text, const char *key);
/* The same, but near the start of the text the case of its letters does not matter. */
bool document_has_key_in_any_case(const char *text, const char *key);
/* Each returns the root, or NULL with an error. */
Node document_from_json(Source *source);
Node document_from_yaml(Source *source);
/* The complaint about nesting, which both share. */
bool document_too_deep(const Source *source, const char *at);

static inline bool node_is_map(Node node)
{
    return node && *node == '{';
}

static inline bool node_is_list(Node node)
{
    return node && *node == '[';
}

/* Whether it is absent, null, NaN or left empty. */
bool node_is_null(Node node);
/* The first child, and the next sibling, or NULL. In a map, keys and values take turns. */
Node node_first(Node parent);
Node node_next(Node node);
/* The text of a scalar, kept in `scratch`, or NULL with an error that asks for `what`. */
const char *node_text(const Source *source, Node node, const char *what, Text *scratch);
/* Fails, asking for `what`, unless the node is a list or null. */
bool node_expect_list(const Source *source, Node node, const char *what);

typedef struct {
    const char *what; /* the map, in words */
    const char *const *names;
    int count;
    bool open; /* other keys are allowed */
    bool any_case;
} Keys;

/* Finds the value of each key in a map, or NULL. Refuses keys that are repeated or unknown. */
bool node_fields(const Source *source, Node map, const Keys *keys, Node *values, Text *scratch);

#endif
