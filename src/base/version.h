/* The program's version, as reports state it. */
#ifndef BASE_VERSION_H
#define BASE_VERSION_H

#define KEPSCOPE_VERSION "1.3.0"

#endif
