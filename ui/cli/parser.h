/* The parser of the command line. Options may stand anywhere before "--". They are never
 * abbreviated, so that adding one cannot break a script. Nothing is kept. */
#ifndef CLI_PARSER_H
#define CLI_PARSER_H

#include "cli/arguments.h"

/* `words` ends with NULL. Refuses bad usage. Free the arguments whatever it returns. */
bool arguments_parse(Arguments *arguments, char **words, Error *error);

#endif
