// Writing Turtle files. These run at build time, so a failure ends the program with a message.
#ifndef FBM_TTL_TURTLE_H
#define FBM_TTL_TURTLE_H

#include <stdio.h>

_Noreturn void fbm_turtle_fail(const char* subject, const char* cause);

/// Starts the file `bundle`/`name`.ttl with every prefix that the project uses.
FILE* fbm_turtle_open(const char* bundle, const char* name);

void fbm_turtle_close(FILE* file);

/// Writes `text` as a string literal.
void fbm_turtle_string(FILE* file, const char* text);

#endif
