#include "io/extension.h"

#include "base/memory.h"

#include <strings.h>

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

void name_side_file(Text *side, const char *input)
{
    static const char *const sides[][2] = {{".wmd", ".dat"}, {".input", ".ndds"}};
    text_clear(side);
    for (int i = 0; i < COUNT_OF(sides); i++)
        if (has_extension(input, sides[i][0]))
            text_printf(side, "%.*s%s", (int)(strrchr(input, '.') - input), input, sides[i][1]);
}
