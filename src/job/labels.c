#include "job/labels.h"

#include "base/limits.h"
#include "code/census.h"
#include "job/label_run.h"
#include "job/records.h"
#include "job/wording.h"
#include "layout/symbol_draw.h"

#include <limits.h>
#include <stdlib.h>

enum {
    RECORDS_BETWEEN_CANCEL_CHECKS = 4096,
    /* On plain paper, so that a name or a fault's cause has room beside a small symbol. */
    LEAST_WORDED_WIDTH_UM = 42000,
    LEAST_FAULT_HEIGHT_UM = 20000,
    FAULT_MARGIN_UM = 1000,
};

/* Symbols that agree in these have one size, and so one plan. */
typedef struct {
    const symbology *symbology;
    int width_modules, fixed_modules;
    bool has_text;
} outline;

typedef struct {
    size_t record_count, fault_count, warning_count, label_count;
    int width_dots, height_dots; /* of the largest symbol */
    bool has_names, has_prices, has_marks;
} tally;

typedef struct {
    record_feed feed;
    wording wording;
    census census;
    census_verdict verdict;
    symbol shape;
    outline known; /* the last that was measured or planned */
    size_t known_addon_length;
    label_plan plan;
    size_t cut_count, first_cut_line;
    bool dropped_wording;
} labels;

static bool is_known(labels *self)
{
    const symbol *shape = &self->shape;
    const outline *known = &self->known;
    const bool has_text = shape->text[0] != '\0';
    if (known->symbology == shape->symbology && known->width_modules == shape->width_modules &&
        known->fixed_modules == shape->fixed_modules && known->has_text == has_text)
        return true;
    self->known = (outline){shape->symbology, shape->width_modules, shape->fixed_modules, has_text};
    return false;
}

static bool refuse_size(labels *self, const label_run *run, problem *problem)
{
    const int dpi = run->options->dpi;
    const symbol_size least = symbol_least_size(&self->shape, &run->options->size, dpi);
    self->known.symbology = NULL;
    return problem_set(
        problem, PROBLEM_DATA,
        "this %s does not fit a label of %.1f x %.1f mm with its quiet zones; the "
        "smallest label that would hold it here is %.1f x %.1f mm, so choose larger stock",
        self->shape.symbology->title, (double)run->stock.width_um / UM_PER_MM,
        (double)run->stock.height_um / UM_PER_MM,
        mm_from_dots(least.width_dots + run->cells.lost_width_dots, dpi) + 0.1,
        mm_from_dots(least.height_dots + run->cells.lost_height_dots, dpi) + 0.1);
}

static bool suits_classic(const labels *self, problem *problem)
{
    return (self->shape.symbology->form == FORM_RETAIL &&
            self->shape.width_modules == CLASSIC_MODULES) ||
           problem_set(
               problem, PROBLEM_DATA,
               "the classic block holds only an EAN-13 or UPC-A with no add-on; use layout=labels");
}

/* False for a faulty record. Otherwise `note` is empty or a warning. */
static bool read_code(labels *self, const list_record *record, code *parsed, problem *note)
{
    if (record->fault) {
        problem_set(note, PROBLEM_DATA, "%s", record->fault);
        return false;
    }
    return code_parse(record->code, &self->feed.rules, parsed, note) && census_admits(&self->census, self->verdict, parsed, record->code, note);
}

static bool measure(labels *self, const label_run *run, const code *parsed, tally *sum,
                    problem *note)
{
    const job_options *options = run->options;
    const size_t addon_length = strlen(parsed->addon);
    /* A retail code always encodes, and its size needs no second look. */
    if (parsed->symbology == self->known.symbology && parsed->symbology->form == FORM_RETAIL &&
        addon_length == self->known_addon_length && options->layout != LAYOUT_CLASSIC)
        return true;
    self->known_addon_length = addon_length;
    if (!symbol_encode(parsed, &self->shape, note))
        return false;
    if (options->layout == LAYOUT_CLASSIC)
        return suits_classic(self, note);
    if (is_known(self))
        return true;
    symbol_size size;
    if (!symbol_fit(&self->shape, &options->size, options->dpi, run->cells.usable_width_dots,
                    run->cells.usable_height_dots, &size))
        return refuse_size(self, run, note);
    sum->width_dots = larger(sum->width_dots, size.width_dots);
    sum->height_dots = larger(sum->height_dots, size.height_dots);
    return true;
}

static void report(job *job, const job_input *input, const list_record *record, const code *parsed,
                   problem *note)
{
    note->line = record->line;
    job_record_found(job, &(job_record){input->name, record->line, record->code, parsed, note->text,
                                        record->quantity, record->name, record->price});
    if (!parsed)
        (void)job_fault(job, input, ON_ERROR_STOP, note);
    else if (note->text[0] != '\0')
        job_warn(job, input, record->line, "%s", note->text);
}

static bool within_limit(const job *job, const job_input *input, size_t label_count,
                         problem *problem)
{
    return (job->labels->label_count + label_count) * (size_t)input->options.copies <=
               LIMIT_LABELS ||
           problem_set(
               problem, PROBLEM_DATA,
               "with its quantities and copies the job has more than the limit of %d labels; "
               "check them, or split the job",
               LIMIT_LABELS);
}

/* The first pass takes the census in silence. A second is needed only if there is something to say.
 */
static bool survey(labels *self, job *job, const job_input *input, bool aloud, tally *sum,
                   problem *problem)
{
    const bool marks = input->options.on_error == ON_ERROR_MARK;
    list_record record;
    read_result result = READ_END;
    *sum = (tally){0};
    self->known.symbology = NULL;
    while ((result = records_next(&self->feed, &record, problem)) == READ_OK) {
        code parsed;
        const bool valid = read_code(self, &record, &parsed, problem);
        if (valid && !aloud && !census_count(&self->census, &parsed, problem))
            return false;
        const bool good = valid && measure(self, job->labels, &parsed, sum, problem);
        if (!good && problem->kind == PROBLEM_SYSTEM)
            return false;
        sum->fault_count += !good;
        sum->warning_count += good && problem->text[0] != '\0';
        sum->has_marks = sum->has_marks || (!good && marks);
        sum->has_names = sum->has_names || record.name.length > 0;
        sum->has_prices = sum->has_prices || record.price.length > 0;
        if (good || marks)
            sum->label_count +=
                record.quantity <= LIMIT_LABELS ? record.quantity : LIMIT_LABELS + 1;
        if (aloud)
            report(job, input, &record, good ? &parsed : NULL, problem);
        if (!within_limit(job, input, sum->label_count, problem) ||
            (++sum->record_count % RECORDS_BETWEEN_CANCEL_CHECKS == 0 &&
             !job_goes_on(job, problem)))
            return false;
    }
    return result == READ_END;
}

static void note_list(const labels *self, job *job, const job_input *input)
{
    if (!self->feed.list)
        return;
    const list_facts facts = list_describe(self->feed.list);
    if (facts.columns)
        job_note(job, "%s", facts.columns);
    job_note_charset(job, facts.guessed_charset);
    if (facts.passed_over > 0)
        job_note(job, "%zu row%s passed over", facts.passed_over,
                 facts.passed_over == 1 ? "" : "s");
    if (facts.warning)
        job_warn(job, input, 0, "%s", facts.warning);
}

static void reserve_room(labels *self, label_run *run, const tally *sum)
{
    const int dpi = run->options->dpi;
    const bool worded = self->wording.form.count > 0 || sum->has_marks;
    const int height_dots =
        larger(sum->height_dots + label_comfortable_wording_dots(&self->wording.form, dpi),
               sum->has_marks ? dots_from_um(LEAST_FAULT_HEIGHT_UM, dpi) : 0);
    const int width_dots =
        larger(sum->width_dots, worded ? dots_from_um(LEAST_WORDED_WIDTH_UM, dpi) : 0);
    run->content_width_dots = larger(run->content_width_dots, width_dots);
    run->content_height_dots = larger(run->content_height_dots, height_dots);
    run->label_count += sum->label_count;
}

static bool has_labels(const job *job, const job_input *input, const tally *sum, problem *problem)
{
    if (sum->label_count > 0 || job->stopping_faults > 0)
        return true;
    if (sum->record_count == 0)
        return problem_set(
            problem, PROBLEM_DATA,
            "no %s code was found; check the file, or choose the symbology that its codes have",
            input->options.symbology->title);
    return problem_set(problem, PROBLEM_DATA,
                       "no label is left to print, as every row is faulty or has a quantity of 0; "
                       "correct the list");
}

static bool check(job *job, job_input *input, problem *problem)
{
    const job_options *options = &input->options;
    labels *self = input->state = calloc(1, sizeof *self);
    if (!job->labels)
        job->labels = calloc(1, sizeof *job->labels);
    if (!self || !job->labels)
        return problem_no_memory(problem);
    tally sum;
    if (!label_run_set_stock(job->labels, job, options, INT_MAX, INT_MAX, problem) ||
        !records_open(&self->feed, job, input, problem) ||
        !wording_open(&self->wording, options, self->feed.list, problem) ||
        !survey(self, job, input, false, &sum, problem))
        return false;
    self->verdict = census_close(&self->census, &self->feed.rules);
    if (sum.fault_count + sum.warning_count > 0 || self->verdict != VERDICT_FINE ||
        job->request->observer.record || options->restore_zeros ||
        options->check_digit == CHECK_DIGIT_REPLACE) {
        if (!records_rewind(&self->feed, problem) || !survey(self, job, input, true, &sum, problem))
            return false;
    } else {
        job->added_check_digits += self->census.short_count;
    }
    if (options->layout != LAYOUT_CLASSIC)
        wording_use_usual(&self->wording, options, sum.has_names, sum.has_prices);
    reserve_room(self, job->labels, &sum);
    note_list(self, job, input);
    if (options->number_up > 1)
        job_warn(job, input, 0,
                 "number-up would shrink the symbols, so it is not applied to labels; use "
                 "sheet=COLSxROWS");
    return has_labels(job, input, &sum, problem);
}

static bool make_plan(labels *self, job *job, const code *parsed, problem *note)
{
    const label_run *run = job->labels;
    const job_options *options = run->options;
    if (!symbol_encode(parsed, &self->shape, note))
        return false;
    if (options->layout == LAYOUT_CLASSIC)
        return suits_classic(self, note);
    if (is_known(self))
        return true;
    if (!label_make_plan(&self->shape, &options->size, &self->wording.form, options->dpi,
                         run->cells.usable_width_dots, run->cells.usable_height_dots, &self->plan))
        return refuse_size(self, run, note);
    self->dropped_wording = self->dropped_wording || self->plan.dropped_wording;
    job_note_size(job, &self->shape, &self->plan.size);
    return true;
}

/* Returns false if wording was cut short. */
static bool draw(labels *self, job *job, const sheet_cell *cell)
{
    job->labels->symbols_on_sheet++;
    if (job->labels->options->layout != LAYOUT_CLASSIC)
        return label_draw(&job->page, &self->plan, &self->shape, self->wording.lines,
                          self->wording.form.count, cell->left_dots, cell->top_dots);
    symbol_draw_classic(&job->page, &self->shape, cell->label.left, cell->label.top);
    return true;
}

static void draw_fault(job *job, const sheet_cell *cell, const problem *fault)
{
    const sheet_cells *cells = &job->labels->cells;
    const box area = {cell->left_dots, cell->top_dots, cells->usable_width_dots,
                      cells->usable_height_dots};
    symbol_draw_fault(&job->page, box_inset(area, dots_from_um(FAULT_MARGIN_UM, job->page.dpi), 0),
                      span_of(fault->text));
}

static bool print_record(labels *self, job *job, const job_input *input, const list_record *record,
                         problem *problem)
{
    code parsed;
    struct problem note;
    const bool good =
        read_code(self, record, &parsed, &note) && make_plan(self, job, &parsed, &note);
    const on_error_mode mode = input->options.on_error;
    if (good) {
        wording_fill(&self->wording, record, &parsed);
    } else if (note.kind == PROBLEM_SYSTEM || (mode != ON_ERROR_SKIP && mode != ON_ERROR_MARK)) {
        /* The file has changed since it was checked. */
        return problem_set_at(problem, note.kind, record->line, "%s", note.text);
    } else if (mode == ON_ERROR_SKIP) {
        return true;
    }
    bool whole = true;
    for (size_t i = 0; i < record->quantity * (size_t)job->repeats; i++) {
        const sheet_cell *cell = label_run_next(job->labels, job, problem);
        if (!cell)
            return false;
        if (good)
            whole = draw(self, job, cell);
        else
            draw_fault(job, cell, &note);
    }
    if (!whole && self->cut_count++ == 0)
        self->first_cut_line = record->line;
    return true;
}

static void warn_of_wording(const labels *self, job *job, const job_input *input)
{
    if (self->dropped_wording)
        job_warn(
            job, input, 0,
            "the labels are too small for all of their wording, so some was dropped; choose larger "
            "stock, or digits=false");
    if (self->cut_count > 0)
        job_warn(job, input, self->first_cut_line,
                 "wording was cut short to fit its label (in %zu row%s); shorten it, or choose "
                 "larger stock",
                 self->cut_count, self->cut_count == 1 ? "" : "s");
}

static bool print(job *job, job_input *input, problem *problem)
{
    labels *self = input->state;
    label_run *run = job->labels;
    const job_options *options = &input->options;
    if (!label_run_set_stock(run, job, options, run->content_width_dots, run->content_height_dots,
                             problem) ||
        !records_rewind(&self->feed, problem))
        return false;
    job->expected_pages = (run->label_count * (size_t)options->copies + (size_t)options->start +
                           run->cell_count - 2) /
                          run->cell_count;
    job_note(job, "%s on %s", run->stock.name, paper_describe(run->setup.paper).text);
    self->known.symbology = NULL;
    list_record record;
    read_result result = READ_END;
    while ((result = records_next(&self->feed, &record, problem)) == READ_OK)
        if (!print_record(self, job, input, &record, problem))
            return false;
    if (job->copy == 0)
        warn_of_wording(self, job, input);
    return result == READ_END;
}

static void release(job_input *input)
{
    labels *self = input->state;
    if (!self)
        return;
    (void)census_close(&self->census, &self->feed.rules);
    records_close(&self->feed);
    wording_free(&self->wording);
    symbol_free(&self->shape);
    free(self);
}

const job_kind labels_kind = {check, print, release};

bool labels_finish(job *job, problem *problem)
{
    return !job->labels || label_run_flush(job->labels, job, problem);
}

void labels_release(job *job)
{
    if (job->labels)
        buffer_free(&job->labels->cells.cells);
    free(job->labels);
}
