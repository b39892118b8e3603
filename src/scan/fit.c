#include "scan/fit.h"

#include "scan/align.h"
#include "scan/trellis.h"

#include <stdlib.h>

enum {
    MOST_ALIGNMENTS = MOST_STRETCHES * FORMATS * ALIGN_BLURS,
    CANDIDATES = 3,
};

struct fitter {
    blur_table blur;
    aligner *aligner;
    const profile *profile;
    comparison comparison;
    trellis trellis;
};

fitter *fitter_new(void)
{
    fitter *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    blur_table_fill(&self->blur);
    self->aligner = aligner_new(&self->blur);
    if (self->aligner)
        return self;
    free(self);
    return NULL;
}

void fitter_free(fitter *self)
{
    if (self)
        aligner_free(self->aligner);
    free(self);
}

static void compare(fitter *self, const model *model)
{
    model_compare(model, self->profile, &self->blur, &self->comparison);
}

/* These take the comparison to be the model's, and leave it so. */
static bool improve(fitter *self, model *model, int steps)
{
    for (int step = 0; step < steps; step++) {
        if (!model_improve(model, &self->comparison))
            return false;
        compare(self, model);
    }
    return true;
}

static bool respell(fitter *self, model *model)
{
    trellis_weigh(&self->trellis, model, &self->comparison, &self->blur);
    const spelling cheapest = trellis_cheapest(&self->trellis);
    if (memcmp(&cheapest, &model->spelling, sizeof cheapest) == 0)
        return false;
    model->spelling = cheapest;
    compare(self, model);
    return true;
}

/* Chooses the characters and fits the other terms by turns. Returns the misfit. */
static float settle(fitter *self, model *model)
{
    compare(self, model);
    (void)respell(self, model);
    for (int round = 0; round < 8; round++) {
        const float before = self->comparison.misfit;
        if (!improve(self, model, 1))
            return INFINITY;
        const bool changed = respell(self, model);
        if (self->comparison.misfit > before * (changed ? 0.99F : 0.95F))
            break;
        if (round >= 1 && self->comparison.misfit > 0.5F)
            break;
    }
    return self->comparison.misfit;
}

/* How many modules of paper lie beyond one end, up to the standard's 7. */
static float quiet_modules(const model *model, const profile *profile, bool at_end)
{
    const float edge = at_end ? (float)model->format->modules : 0;
    const float outward = at_end ? 1 : -1;
    const float place = model_place(model, edge);
    const float step = model_place(model, edge + outward) - place;
    const float paper = profile_mean(profile, place + 1.5F * step, place + 2.5F * step);
    const float darkest = paper - 0.3F * model_contrast(model, edge);
    int modules = 2;
    while (modules < 7 && profile_mean(profile, place + (float)modules * step,
                                       place + (float)(modules + 1) * step) > darkest)
        modules++;
    return (float)modules;
}

/* A spelling that the other terms were fitted to has an unfair lead. So each of the best valid
 * spellings gets a fit of its own before they are compared. */
static fit judge(fitter *self, const model *settled, float misfit)
{
    fit out = {.model = *settled, .misfit = misfit};
    if (!(misfit < 0.45F))
        return out;
    compare(self, settled);
    trellis_weigh(&self->trellis, settled, &self->comparison, &self->blur);
    const float variance = self->comparison.usual_variance;
    const float free_cost = model_cost(settled, &self->comparison, variance);
    candidate candidates[CANDIDATES];
    const int count = trellis_cheapest_valid(&self->trellis, 30, candidates, CANDIDATES);
    if (count == 0 || candidates[0].excess > 10)
        return out;
    float best = INFINITY;
    float second = count < CANDIDATES ? free_cost + 30 : INFINITY;
    float worst = 0;
    model winner = *settled;
    for (int i = 0; i < count; i++) {
        model model = *settled;
        model.spelling = candidates[i].spelling;
        compare(self, &model);
        if (!improve(self, &model, 2))
            continue;
        const float cost = model_cost(&model, &self->comparison, variance);
        second = lesser(second, greater(cost, best));
        if (cost < best) {
            best = cost;
            winner = model;
            misfit = self->comparison.misfit;
            worst = self->comparison.worst_misfit;
        }
    }
    if (!isfinite(best) || !isfinite(second) ||
        !format_read(winner.format, &winner.spelling, &out.reading))
        return out;
    const float quiet = lesser(quiet_modules(&winner, self->profile, false),
                               quiet_modules(&winner, self->profile, true));
    const bool is_long = winner.format->id == FORMAT_EAN13;
    if (worst > 1 || misfit > 0.25F || (!is_long && quiet < 5))
        return out;
    out.evidence = greater(second - best - 1 * greater(best - free_cost, 0), 0);
    if (out.evidence > 0) {
        out.model = winner;
        out.misfit = misfit;
    }
    return out;
}

fit fitter_follow(fitter *self, const profile *profile, const model *start)
{
    self->profile = profile;
    model model = *start;
    compare(self, &model);
    /* The spelling is held at first, while the places and the light catch up. */
    const float misfit = improve(self, &model, 2) ? settle(self, &model) : INFINITY;
    return judge(self, &model, misfit);
}

/* Blur merges narrow bars with their neighbours, but adds none. */
static bool has_bars_for(const format *format, const edges *edges, stretch stretch)
{
    int bars = 0;
    for (int i = 0; i < edges->count; i += 2) {
        const float middle = edges->places[i] + edges->widths[i] / 2;
        bars += middle > stretch.from && middle < stretch.to;
    }
    const float share = 2 * (float)bars / (float)(format->elements + 1);
    return share > (format->id == FORMAT_EAN13 ? 0.35F : 0.5F) && share < 1.25F;
}

static int by_cost(const void *one, const void *other)
{
    const float difference = ((const alignment *)one)->cost - ((const alignment *)other)->cost;
    return (difference > 0) - (difference < 0);
}

fit fitter_search(fitter *self, const profile *profile, const edges *edges, stretch expected)
{
    self->profile = profile;
    stretch stretches[MOST_STRETCHES];
    const int stretch_count = ends_find(profile, expected, stretches);
    alignment alignments[MOST_ALIGNMENTS];
    size_t count = 0;
    for (int i = 0; i < stretch_count && i < 4 && stretches[i].merit > stretches[0].merit - 0.3F;
         i++) {
        for (int id = 0; id < FORMATS; id++)
            if (has_bars_for(&formats[id], edges, stretches[i]))
                for (int blur = 0; blur < ALIGN_BLURS; blur++) {
                    alignments[count++] =
                        aligner_align(self->aligner, profile, stretches[i], &formats[id], blur);
                    if (id != FORMAT_EAN13)
                        alignments[count - 1].cost *= 1.2F;
                }
    }
    qsort(alignments, count, sizeof *alignments, by_cost);
    model best = {0};
    float least = INFINITY;
    for (size_t i = 0; i < count && i < 4 && alignments[i].cost < 0.6F; i++) {
        model *model = &alignments[i].model;
        model_start(model, profile, alignments[i].blur_modules);
        const float misfit = settle(self, model);
        if (misfit < least) {
            least = misfit;
            best = *model;
        }
    }
    return judge(self, &best, least);
}

model fit_model_of_edges(const profile *profile, const edges *edges, const widths_match *match)
{
    const float usual_blur_modules = 0.4F;
    const format *format = match->format;
    const float *places = edges->places + match->first_element;
    int modules[MOST_ELEMENTS + 1];
    format_edges(format, &match->spelling, modules);
    model out = {.format = format, .spelling = match->spelling};
    int edge = 0; /* the leading edge of a bar, so that ink spread moves all alike */
    for (int knot = 0; knot < PLACE_KNOTS; knot++) {
        const int module = knot * PLACE_KNOT_MODULES;
        while (edge + 4 < format->elements && modules[edge + 2] <= module)
            edge += 2;
        const float step =
            (places[edge + 2] - places[edge]) / (float)(modules[edge + 2] - modules[edge]);
        out.terms[TERM_PLACE + knot] =
            places[edge] + step * ((float)(module - modules[edge]) + match->spread_modules / 2);
    }
    model_start(&out, profile, usual_blur_modules);
    return out;
}
