#include "scan/reader.h"

#include "scan/fit.h"
#include "scan/outline.h"

#include <stdlib.h>

enum { BANDS = 9 };

struct reader {
    fitter *fitter;
    pyramid pyramid;
    buffer regions;
    buffer findings;
    profile profile;
    edges edges;
};

reader *reader_new(void)
{
    reader *self = calloc(1, sizeof *self);
    if (self)
        self->fitter = fitter_new();
    if (self && self->fitter)
        return self;
    free(self);
    return NULL;
}

void reader_free(reader *self)
{
    if (!self)
        return;
    fitter_free(self->fitter);
    pyramid_free(&self->pyramid);
    buffer_free(&self->regions);
    buffer_free(&self->findings);
    free(self);
}

static finding *findings_of(const reader *self, size_t *count)
{
    *count = self->findings.length / sizeof(finding);
    return (finding *)self->findings.bytes;
}

static bool is_known(const reader *self, point place)
{
    size_t count = 0;
    const finding *findings = findings_of(self, &count);
    for (size_t i = 0; i < count; i++)
        if (finding_holds(&findings[i], place))
            return true;
    return false;
}

static void add_winners(reader *self, const region *region, const ballot *ballot)
{
    for (int i = 0; i < ballot->count; i++) {
        const vote *vote = &ballot->tallies[i].best;
        if (!ballot_is_won(ballot, &ballot->tallies[i]) ||
            is_known(self, region_point(region, (vote->first_u + vote->last_u) / 2, vote->v)))
            continue;
        finding found = outline_trace(&self->pyramid, region, vote, &self->profile);
        if (is_known(self, finding_centre(&found)))
            continue;
        outline_read_addon(&self->pyramid, &found, &self->profile, &self->edges);
        buffer_append(&self->findings, &found, sizeof found);
    }
}

/* Takes the profile and edges of a band; they are counted from the middle outward. Returns where
 * the region lies in the profile. */
static stretch take_band(reader *self, const region *region, int index, float most_thickness)
{
    const float step = greater(lesser(region->length / 380, (float)(1 << region->level)), 0.4F);
    const float reach = lesser(region->length * 1.2F, step * MOST_PROFILE_SAMPLES / 2);
    const float pitch = region->height * 0.9F / BANDS;
    const int place = index % 2 == 0 ? -index / 2 : (index + 1) / 2;
    profile_take(
        &self->profile, &self->pyramid, region,
        (band){-reach, reach, step, pitch * (float)place, lesser(pitch, most_thickness * step)});
    const stretch within = {profile_place(&self->profile, -region->length / 2),
                            profile_place(&self->profile, region->length / 2), 0};
    const float inset = (within.to - within.from) / 8;
    edges_find(&self->edges, &self->profile,
               1 + 0.07F * edges_contrast(&self->profile, within.from + inset, within.to - inset));
    return within;
}

static void read_by_edges(reader *self, const region *region)
{
    ballot ballot = {0};
    for (int i = 0; i < BANDS; i++) {
        if (i == 3 && ballot.count == 0)
            return;
        (void)take_band(self, region, i == 1 || i == 2 ? i + 2 : i == 3 || i == 4 ? i - 2 : i, 8);
        widths_match match;
        for (int from = 0; widths_find(edges_elements(&self->edges), from, &match);
             from = match.first_element + match.format->elements) {
            const float *places = self->edges.places + match.first_element;
            const vote vote = {match.reading,
                               match.format,
                               match.backward,
                               profile_u(&self->profile, places[0]),
                               profile_u(&self->profile, places[match.format->elements]),
                               self->profile.band.v,
                               50 * (0.38F - match.error_modules)};
            if (vote.evidence > 0)
                ballot_cast(&ballot, &vote);
        }
    }
    add_winners(self, region, &ballot);
}

static bool is_better(const fit *one, const fit *other)
{
    return one->misfit < other->misfit;
}

static void read_by_fit(reader *self, const region *region)
{
    ballot ballot = {0};
    fit best = {.misfit = INFINITY};
    int searches = 0;
    for (int i = 0; i < BANDS && !(i >= 3 && ballot_has_winner(&ballot)); i++) {
        const int index = i == 1 || i == 2 ? i + 2 : i == 3 || i == 4 ? i - 2 : i;
        const stretch within = take_band(self, region, index, 32);
        fit own = {.misfit = INFINITY};
        widths_match match;
        if (widths_find(edges_elements(&self->edges), 0, &match)) {
            const model start = fit_model_of_edges(&self->profile, &self->edges, &match);
            own = fitter_follow(self->fitter, &self->profile, &start);
        }
        if (own.evidence < 6 && best.misfit < 0.45F) {
            const fit followed = fitter_follow(self->fitter, &self->profile, &best.model);
            if (is_better(&followed, &own))
                own = followed;
        }
        if (own.evidence < 6 && searches++ < (best.misfit < 0.45F ? 5 : 3)) {
            const fit found = fitter_search(self->fitter, &self->profile, &self->edges, within);
            if (is_better(&found, &own))
                own = found;
        }
        if (is_better(&own, &best))
            best = own;
        if (own.evidence > 0) {
            const model *model = &own.model;
            const vote vote = {
                own.reading,
                model->format,
                format_is_backward(model->format, &model->spelling),
                profile_u(&self->profile, model_place(model, 0)),
                profile_u(&self->profile, model_place(model, (float)model->format->modules)),
                self->profile.band.v,
                own.evidence};
            ballot_cast(&ballot, &vote);
        }
    }
    add_winners(self, region, &ballot);
}

static int by_strength(const void *one, const void *other)
{
    const float difference = ((const region *)other)->strength - ((const region *)one)->strength;
    return (difference > 0) - (difference < 0);
}

bool reader_survey(reader *self, const picture *picture, survey *out, problem *problem)
{
    pyramid_free(&self->pyramid);
    self->regions.length = 0;
    self->findings.length = 0;
    if (!pyramid_build(&self->pyramid, picture))
        return problem_no_memory(problem);
    for (int level = 0; level < self->pyramid.count; level++)
        regions_find(&self->pyramid, level, &self->regions);
    region *regions = (region *)self->regions.bytes;
    const size_t count = self->regions.length / sizeof *regions;
    if (count > 0)
        qsort(regions, count, sizeof *regions, by_strength);
    for (size_t i = 0; i < count; i++)
        if (!is_known(self, regions[i].centre))
            read_by_edges(self, &regions[i]);
    int failures = 0;
    for (size_t i = 0; i < count && failures < 8; i++)
        if (!is_known(self, regions[i].centre)) {
            const size_t before = self->findings.length;
            read_by_fit(self, &regions[i]);
            failures += self->findings.length == before;
        }
    if (self->regions.failed || self->findings.failed)
        return problem_no_memory(problem);
    finding *findings = findings_of(self, &out->count);
    findings_sort(findings, out->count);
    out->findings = findings;
    out->pyramid = &self->pyramid;
    return true;
}
