/* The reader of UK JSON, for the formats that are first rewritten as JSON. It fills the reader. */
#ifndef IO_FORMATS_UK_JSON_H
#define IO_FORMATS_UK_JSON_H

#include "io/formats/reader.h"
#include "io/text/document.h"

/* `root` lies in the reader's source, or is NULL after an error. */
bool uk_json_read_document(Reader *reader, Node root);

#endif
