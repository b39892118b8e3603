#include "cli/arguments.h"

#include <getopt.h>

static const struct {
    const char *name;
    char letter;
} flag_names[] = {{"option", 'o'}, {"queue", 'd'},  {"port", 'p'},
                  {"file", 'f'},   {"copies", 'n'}, {"json", 'j'}};

static bool take_flag(arguments *out, int letter, const char *value, problem *problem)
{
    if (letter == 'o') {
        buffer_append(&out->option_texts, &value, sizeof value);
        return options_parse(&out->options, value, ORIGIN_JOB, problem);
    }
    if (letter == 'n')
        return options_set(&out->options, span_of("copies"), span_of(value), ORIGIN_JOB, problem);
    if (letter == 'j') {
        out->json = true;
        return true;
    }
    if (out->queue || out->port || out->file)
        return problem_set(problem, PROBLEM_USAGE,
                           "a job has one destination; give only one of -d, -p and -f");
    *(letter == 'd' ? &out->queue : letter == 'p' ? &out->port : &out->file) = value;
    return true;
}

bool arguments_parse(arguments *out, int argc, char **argv, const char *flags, problem *problem)
{
    struct option long_flags[COUNT_OF(flag_names) + 1] = {{0}};
    for (size_t i = 0; i < COUNT_OF(flag_names); i++)
        long_flags[i] = (struct option){flag_names[i].name, flag_names[i].letter != 'j', NULL,
                                        flag_names[i].letter};
    *out = (arguments){0};
    options_init(&out->options);
    for (int letter = 0;
         (letter = getopt_long(argc, argv, ":o:d:p:f:n:", long_flags, NULL)) != -1;) {
        if (letter == ':')
            return problem_set(problem, PROBLEM_USAGE, "%s needs a value; see \"pclbar %s --help\"",
                               argv[optind - 1], argv[0]);
        if (letter == '?' && optopt == 0)
            return problem_set(problem, PROBLEM_USAGE, "%s takes no %s; see \"pclbar %s --help\"",
                               argv[0], argv[optind - 1], argv[0]);
        if (!strchr(flags, letter))
            return problem_set(problem, PROBLEM_USAGE,
                               "%s takes no -%c%s; see \"pclbar %s --help\"", argv[0],
                               letter == '?'   ? optopt
                               : letter == 'j' ? '-'
                                               : letter,
                               letter == 'j' ? "json" : "", argv[0]);
        if (!take_flag(out, letter, optarg, problem))
            return false;
    }
    out->operands = argv + optind;
    out->operand_count = (size_t)(argc - optind);
    return true;
}

void arguments_free(arguments *self)
{
    buffer_free(&self->option_texts);
}
