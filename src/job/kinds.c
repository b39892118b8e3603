#include "job/context.h"

#include "input/content.h"
#include "input/lines.h"
#include "job/labels.h"
#include "job/pcl_job.h"

static const char OPTIONS_MARK[] = "#pclbar";

/* Spares most jobs the detection of their charset. NULs are those of UTF-16. */
static bool may_have_options(const source *input, bool *out, problem *problem)
{
    char head[64];
    size_t length = 0;
    size_t kept = 0;
    if (!source_read(input, 0, head, sizeof head - 1, &length, problem))
        return false;
    for (size_t i = 0; i < length; i++)
        if (head[i] != '\0')
            head[kept++] = head[i];
    head[kept] = '\0';
    *out = strcasestr(head, OPTIONS_MARK) != NULL;
    return true;
}

static bool take_options_line(job_options *options, span line, problem *problem)
{
    const span rest =
        span_from(line, span_starts_with(line, OPTIONS_MARK) ? strlen(OPTIONS_MARK) : 0);
    if (rest.length == line.length || (rest.length > 0 && rest.bytes[0] > ' '))
        return true;
    /* With its leading space the text is always split as lp would. */
    buffer text = {0};
    buffer_append(&text, rest.bytes, rest.length);
    const bool ok = options_parse(options, buffer_text(&text), ORIGIN_FIRST_LINE, problem);
    buffer_free(&text);
    if (!ok) {
        problem->kind = PROBLEM_DATA;
        problem->line = 1;
    }
    return ok;
}

static bool take_first_line(job_input *input, problem *problem)
{
    bool marked = false;
    if (!may_have_options(input->source, &marked, problem))
        return false;
    if (!marked)
        return true;
    const char *charset = input->options.charset;
    line_reader *lines = lines_open(input->source, charset[0] != '\0' ? charset : NULL, problem);
    span line = {0};
    size_t number = 0;
    const bool ok = lines && lines_next(lines, &line, &number, problem) != READ_FAILED &&
                    take_options_line(&input->options, span_trim(line), problem);
    if (lines)
        lines_close(lines);
    return ok;
}

bool job_choose_kind(job_input *input, problem *problem)
{
    content_kind content = CONTENT_TEXT;
    if (input->source && input->source->size_bytes == 0)
        return problem_set(problem, PROBLEM_DATA,
                           "the job is empty; send a file with something in it");
    if (input->source && (!content_detect(input->source, &content, problem) ||
                          (content == CONTENT_TEXT && !take_first_line(input, problem))))
        return false;
    if (!options_settle(&input->options, problem))
        return false;
    const job_options *options = &input->options;
    const bool is_list = content == CONTENT_TEXT || content == CONTENT_WORKBOOK;
    if (!input->source || options->range[0] != '\0' ||
        (is_list && options->symbology && options->layout != LAYOUT_INLINE))
        input->kind = &labels_kind;
    else if (content == CONTENT_PCL || content == CONTENT_PCL_XL)
        input->kind = &pcl_kind;
    if (input->kind)
        return true;
    if (content == CONTENT_POSTSCRIPT)
        return problem_set(
            problem, PROBLEM_DATA,
            "the job is PostScript; print it through a CUPS queue with lp, or turn it into PDF");
    return problem_set(
        problem, PROBLEM_DATA,
        "the job is binary data of a kind that cannot be printed; send text, CSV, XLSX, "
        "PDF or PCL");
}
