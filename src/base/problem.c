#include "base/problem.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 4, 0))) static void fill(problem *out, problem_kind kind, size_t line,
                                                       const char *format, va_list arguments)
{
    /* An argument may be the problem's own earlier text. */
    char text[PROBLEM_TEXT_BYTES];
    (void)vsnprintf(text, sizeof text, format, arguments);
    utf8_make_one_line(text);
    out->kind = kind;
    out->line = line;
    memcpy(out->text, text, strlen(text) + 1);
}

bool problem_set(problem *out, problem_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(out, kind, 0, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_set_at(problem *out, problem_kind kind, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(out, kind, line, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_no_memory(problem *out)
{
    return problem_set(out, PROBLEM_SYSTEM, "out of memory; send a smaller job");
}

bool problem_cancelled(problem *out)
{
    return problem_set(out, PROBLEM_CANCELLED, "the job was cancelled");
}

quotation quote(span text)
{
    static const char ellipsis[] = "...";
    quotation out;
    const span kept = utf8_cut(text, sizeof out.text - sizeof ellipsis);
    for (size_t i = 0; i < kept.length; i++)
        out.text[i] = (char)(kept.bytes[i] != '\0' ? kept.bytes[i] : '?');
    out.text[kept.length] = '\0';
    if (kept.length < text.length)
        memcpy(out.text + kept.length, ellipsis, sizeof ellipsis);
    utf8_make_one_line(out.text);
    return out;
}
