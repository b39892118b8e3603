#include "scan/align.h"

#include <stdlib.h>

enum {
    /* A character is tried at 15, 17, ... 25 samples, where 21 is its mean length. */
    SIZES = 6,
    LEAST_CHARACTER_SAMPLES = 15,
    SIZE_STEP_SAMPLES = 2,
    CHARACTER_SAMPLES = EAN_DIGIT_MODULES * SAMPLES_A_MODULE,
    MOST_TEMPLATE_SAMPLES = 32,
    CHARACTER_GROUPS = CHARACTERS / LANES,
    SHIFTS = 2 * LANES, /* of the whole symbol, by a sample each */
    LEAD_SAMPLES = 32,  /* before and after the symbol */
    MOST_SAMPLES = MOST_MODULES * SAMPLES_A_MODULE + 2 * LEAD_SAMPLES,
    LIGHT_REACH_SAMPLES = 14 * SAMPLES_A_MODULE,
    QUIET_MODULES = 2, /* that go with an outer guard */
    /* The search, in steps to either side. */
    STRETCH_STEPS = 3,
    BOW_STEPS = 10,
    LEAST_ROUND_STEP = -2,
    MOST_ROUND_STEP = 6,
};

/* Steps of the search, as shares of half the symbol's length. */
static const float BOW_STEP = 0.01F;
static const float ROUND_STEP = 0.022F;

#define BLURS_MODULES ((float[]){0.45F, 0.9F})

typedef struct {
    lanes samples[MOST_TEMPLATE_SAMPLES][CHARACTER_GROUPS]; /* beginning with a space */
    lanes energies[CHARACTER_GROUPS];
} character_templates;

struct aligner {
    const blur_table *blur;
    character_templates characters[ALIGN_BLURS][SIZES];
    /* The symbol at SAMPLES_A_MODULE, with a mean of 0 and a variance of 1; ink is positive. */
    float shades[MOST_SAMPLES + MOST_TEMPLATE_SAMPLES];
    int count;
    /* The cost of the best template that begins at each sample: characters that begin with a
     * space, those that begin with a bar, and the three guards. */
    float costs[5][SIZES][MOST_SAMPLES + SHIFTS];
};

enum { COSTS_FIRST_GUARD = 2 };

static int size_samples(int size)
{
    return LEAST_CHARACTER_SAMPLES + size * SIZE_STEP_SAMPLES;
}

/* The shade that these elements have at a module. One module of the opposite colour is known to
 * lie at each end; beyond it either is as likely. */
static float shade_at(const blur_table *blur, float sigma, const int *widths, int count,
                      bool begins_with_bar, float module)
{
    float sign = begins_with_bar ? 1 : -1;
    float shade = -sign / 2 * blur->step[blur_entry((module + 1) / sigma)][BLUR_GAUSSIAN];
    for (int i = 0; i <= count; i++) {
        shade += sign * blur->step[blur_entry(module / sigma)][BLUR_GAUSSIAN];
        module -= i < count ? (float)widths[i] : 1;
        sign = -sign;
    }
    shade += sign / 2 * blur->step[blur_entry(module / sigma)][BLUR_GAUSSIAN];
    return shade / model_swing(sigma);
}

static void draw_characters(character_templates *out, const blur_table *blur, float sigma,
                            int samples)
{
    for (int character = 0; character < CHARACTERS; character++) {
        int widths[CHARACTER_ELEMENTS];
        character_widths(character, widths);
        for (int i = 0; i < samples; i++) {
            const float module = ((float)i + 0.5F) * EAN_DIGIT_MODULES / (float)samples;
            const float shade = shade_at(blur, sigma, widths, CHARACTER_ELEMENTS, false, module);
            out->samples[i][character / LANES][character % LANES] = shade;
            out->energies[character / LANES][character % LANES] += shade * shade;
        }
    }
}

aligner *aligner_new(const blur_table *blur)
{
    aligner *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->blur = blur;
    for (int i = 0; i < ALIGN_BLURS; i++)
        for (int size = 0; size < SIZES; size++)
            draw_characters(&self->characters[i][size], blur, BLURS_MODULES[i], size_samples(size));
    return self;
}

void aligner_free(aligner *self)
{
    free(self);
}

/* The mean of the symbol's own values near each sample. */
static void local_means(const float *values, int count, float *out)
{
    float sums[MOST_SAMPLES + 1] = {0};
    for (int i = 0; i < count; i++)
        sums[i + 1] = sums[i] + values[i];
    const int first = LEAD_SAMPLES;
    const int end = count - LEAD_SAMPLES;
    for (int i = 0; i < count; i++) {
        const int middle =
            clamped_int(i, first + LIGHT_REACH_SAMPLES / 2, end - LIGHT_REACH_SAMPLES / 2);
        const int from = clamped_int(middle - LIGHT_REACH_SAMPLES, first, end);
        const int to = clamped_int(middle + LIGHT_REACH_SAMPLES, first, end);
        out[i] = (sums[to] - sums[from]) / (float)(to - from);
    }
}

static void take_shades(aligner *self, const profile *profile, float from, float step)
{
    float means[MOST_SAMPLES];
    float squares[MOST_SAMPLES] = {0};
    for (int i = 0; i < self->count; i++)
        self->shades[i] =
            profile_mean(profile, from + step * (float)i, from + step * (float)(i + 1));
    local_means(self->shades, self->count, means);
    for (int i = 0; i < self->count; i++) {
        self->shades[i] = means[i] - self->shades[i];
        squares[i] = squared(self->shades[i]);
    }
    local_means(squares, self->count, means);
    for (int i = 0; i < self->count; i++)
        self->shades[i] /= sqrtf(greater(means[i], 0) + 0.1F);
}

/* A character that begins with a bar is the negative of one that begins with a space. */
static void match_characters(aligner *self, const character_templates *templates, int size)
{
    const int samples = size_samples(size);
    const float scale = (float)CHARACTER_SAMPLES / (float)samples;
    for (int start = 0; start < self->count; start++) {
        lanes products[CHARACTER_GROUPS] = {0};
        float energy = 0;
        for (int i = 0; i < samples; i++) {
            const float shade = self->shades[start + i];
            energy += shade * shade;
#pragma GCC unroll 5
            for (int group = 0; group < CHARACTER_GROUPS; group++)
                products[group] += shade * templates->samples[i][group];
        }
        lanes as_drawn = templates->energies[0] - 2 * products[0];
        lanes negative = templates->energies[0] + 2 * products[0];
#pragma GCC unroll 4
        for (int group = 1; group < CHARACTER_GROUPS; group++) {
            as_drawn = lanes_lesser(as_drawn, templates->energies[group] - 2 * products[group]);
            negative = lanes_lesser(negative, templates->energies[group] + 2 * products[group]);
        }
        self->costs[0][size][start] = scale * (energy + lanes_least(as_drawn));
        self->costs[1][size][start] = scale * (energy + lanes_least(negative));
    }
}

/* What the search needs to know of a slot. An outer guard takes some of its quiet zone along. */
typedef struct {
    float middle; /* from -1 at the symbol's start to 1 at its end */
    int modules;
    int costs_index;
} piece;

static piece match_guard(aligner *self, const format *format, int slot_index, float sigma)
{
    const slot *slot = &format->slots[slot_index];
    const bool is_first = slot_index == 0;
    const bool is_last = slot_index == format->slot_count - 1;
    const int blank = 3 * QUIET_MODULES;
    int widths[EAN_DIGIT_MODULES + 1] = {1, 1, 1, 1, 1, 1, 1, 1};
    if (is_first || is_last)
        widths[is_first ? 0 : slot->modules] = blank;
    const int extra = is_first || is_last ? 1 : 0;
    const int modules = slot->modules + extra * QUIET_MODULES;
    const int index = COSTS_FIRST_GUARD + (is_first ? 0 : is_last ? 1 : 2);
    for (int size = 0; size < SIZES; size++) {
        const int samples = (modules * size_samples(size) + 3) / EAN_DIGIT_MODULES;
        float *costs = self->costs[index][size];
        memset(costs, 0, sizeof self->costs[index][size]);
        for (int i = 0; i < samples; i++) {
            const float module = ((float)i + 0.5F) * (float)modules / (float)samples;
            const float shade = shade_at(self->blur, sigma, widths, slot->modules + extra,
                                         !is_first && slot_begins_with_bar(slot),
                                         module + (is_first ? (float)(blank - QUIET_MODULES) : 0));
            for (int start = 0; start < self->count; start += LANES) {
                const lanes error = lanes_at(self->shades + start + i) - shade;
                const lanes sum =
                    lanes_at(costs + start) +
                    error * error * ((float)CHARACTER_SAMPLES / (float)size_samples(size));
                memcpy(costs + start, &sum, sizeof sum);
            }
        }
    }
    const int first_module = slot->first_module - (is_first ? QUIET_MODULES : 0);
    return (piece){(float)(2 * first_module + modules) / (float)format->modules - 1, modules,
                   index};
}

/* Moves the place s, which runs from -1 to 1, to s * scale + (1 - s * s) * (bow + round * s). */
typedef struct {
    float scale;
    float bow;
    float round;
    float shift_samples;
    float cost;
} bend;

static float bent(const bend *self, float s)
{
    return s * self->scale + (1 - s * s) * (self->bow + self->round * s);
}

static float bent_scale(const bend *self, float s)
{
    return self->scale - 2 * s * self->bow + self->round * (1 - 3 * s * s);
}

static float half_samples(const aligner *self)
{
    return (float)self->count / 2 - LEAD_SAMPLES;
}

static void try_bend(const aligner *self, const piece *pieces, int count, bend tried, bend *best)
{
    const float half = half_samples(self);
    lanes sums[2] = {0};
    sums[0] = sums[1] += tried.cost;
    for (int i = 0; i < count; i++) {
        const float scale = bent_scale(&tried, pieces[i].middle);
        const int size = clamped_int(
            (int)((scale * CHARACTER_SAMPLES - LEAST_CHARACTER_SAMPLES) / SIZE_STEP_SAMPLES + 0.5F),
            0, SIZES - 1);
        const float reach =
            (float)(pieces[i].modules * size_samples(size)) * (0.5F / EAN_DIGIT_MODULES);
        const int start =
            (int)(LEAD_SAMPLES + half * (1 + bent(&tried, pieces[i].middle)) - reach + 0.5F);
        const float *costs = self->costs[pieces[i].costs_index][size] + start - LANES;
        sums[0] += lanes_at(costs);
        sums[1] += lanes_at(costs + LANES);
    }
    if (lanes_least(lanes_lesser(sums[0], sums[1])) >= best->cost)
        return;
    for (int shift = 0; shift < SHIFTS; shift++) {
        tried.cost = sums[shift / LANES][shift % LANES];
        tried.shift_samples = (float)(shift - LANES);
        if (tried.cost < best->cost)
            *best = tried;
    }
}

static bend best_bend(const aligner *self, const piece *pieces, int count)
{
    bend best = {.scale = 1, .cost = INFINITY};
    for (int stretch = -STRETCH_STEPS; stretch <= STRETCH_STEPS; stretch++)
        for (int bow = -BOW_STEPS; bow <= BOW_STEPS; bow++)
            for (int round = LEAST_ROUND_STEP; round <= MOST_ROUND_STEP; round++) {
                /* Of two equal fits, the flatter is the likelier. */
                const float cost = 0.05F * (float)(bow * bow) + 0.15F * (float)(round * round);
                const bend tried = {1 + (float)stretch / half_samples(self), (float)bow * BOW_STEP,
                                    (float)round * ROUND_STEP, 0, cost};
                try_bend(self, pieces, count, tried, &best);
            }
    return best;
}

alignment aligner_align(aligner *self, const profile *profile, stretch stretch,
                        const format *format, int blur_index)
{
    const float sigma = BLURS_MODULES[blur_index];
    const int samples = format->modules * SAMPLES_A_MODULE;
    const float step = (stretch.to - stretch.from) / (float)samples;
    self->count = samples + 2 * LEAD_SAMPLES;
    take_shades(self, profile, stretch.from - LEAD_SAMPLES * step, step);
    for (int size = 0; size < SIZES; size++)
        match_characters(self, &self->characters[blur_index][size], size);
    piece pieces[MOST_SLOTS];
    for (int i = 0; i < format->slot_count; i++) {
        const slot *slot = &format->slots[i];
        const float middle =
            (float)(2 * slot->first_module + slot->modules) / (float)format->modules;
        pieces[i] = slot_is_guard(slot)
                        ? match_guard(self, format, i, sigma)
                        : (piece){middle - 1, slot->modules, slot_begins_with_bar(slot)};
    }
    const bend bend = best_bend(self, pieces, format->slot_count);
    alignment out = {{.format = format}, sigma, bend.cost / (float)samples};
    for (int knot = 0; knot < PLACE_KNOTS; knot++) {
        const float s = 2 * (float)(knot * PLACE_KNOT_MODULES) / (float)format->modules - 1;
        const float moved =
            s <= 1 ? bent(&bend, s) : bent(&bend, 1) + (s - 1) * bent_scale(&bend, 1);
        out.model.terms[TERM_PLACE + knot] =
            stretch.from + step * (half_samples(self) * (1 + moved) + bend.shift_samples);
    }
    return out;
}
