#include "input/content.h"

enum { HEAD_BYTES = 4096, MOST_CONTROLS_PERCENT = 5 };

static bool holds(span text, const char *word)
{
    return memmem(text.bytes, text.length, word, strlen(word)) != NULL;
}

static bool is_binary(span head)
{
    if (span_starts_with(head, "\xFF\xFE") || span_starts_with(head, "\xFE\xFF"))
        return false;
    size_t controls = 0;
    for (size_t i = 0; i < head.length; i++)
        controls += head.bytes[i] > 0 && head.bytes[i] < ' ' &&
                    !strchr("\b\t\n\f\r\032\033", head.bytes[i]);
    return controls > 2 && controls * 100 > head.length * MOST_CONTROLS_PERCENT;
}

bool content_detect(const source *input, content_kind *out, problem *problem)
{
    char bytes[HEAD_BYTES];
    span head = {bytes, 0};
    if (!source_read(input, 0, bytes, sizeof bytes, &head.length, problem))
        return false;
    if (span_starts_with(span_trim(head), "%PDF-"))
        *out = CONTENT_PDF;
    else if (span_starts_with(head, "%!"))
        *out = CONTENT_POSTSCRIPT;
    else if (span_starts_with(head, "PK\3\4") || span_starts_with(head, "\xD0\xCF\x11\xE0"))
        *out = CONTENT_WORKBOOK;
    else if (holds(head, ") HP-PCL XL"))
        *out = CONTENT_PCL_XL;
    else if (holds(head, "\033%-12345X") || holds(head, "\033*"))
        *out = CONTENT_PCL;
    else
        *out = is_binary(head) ? CONTENT_BINARY : CONTENT_TEXT;
    return true;
}
