#include "layout/erase.h"

#include "base/buffer.h"

#include <stdlib.h>

/* Italics and accents pass a letter's box by less than this part of its height. */
enum { OVERHANG_DIVISOR = 3 };

typedef struct {
    int x, y;
} point;

typedef struct {
    ink_map *ink;
    box around;
    uint8_t ground;
    bool *pending; /* for each dot of `around`: part of a mark that has not been traced */
    buffer mark;   /* of points */
} eraser;

static uint8_t commonest_level(const ink_map *ink, box area)
{
    size_t counts[INK_FULL + 1] = {0};
    for (int y = area.top; y < area.top + area.height; y++)
        for (int x = area.left; x < area.left + area.width; x++)
            counts[ink_row(ink, y)[x]]++;
    size_t commonest = 0;
    for (size_t level = 1; level < COUNT_OF(counts); level++)
        commonest = counts[level] > counts[commonest] ? level : commonest;
    return (uint8_t)commonest;
}

static bool *pending_at(const eraser *self, int x, int y)
{
    return self->pending + (size_t)(y - self->around.top) * (size_t)self->around.width +
           (x - self->around.left);
}

/* Spares a row or a column that is inked from end to end. */
static void spare_rule(const eraser *self, box line)
{
    for (int y = line.top; y < line.top + line.height; y++)
        for (int x = line.left; x < line.left + line.width; x++)
            if (ink_row(self->ink, y)[x] == self->ground)
                return;
    for (int y = line.top; y < line.top + line.height; y++)
        memset(pending_at(self, line.left, y), false, (size_t)line.width);
}

static void find_marks(const eraser *self)
{
    const box around = self->around;
    for (int y = around.top; y < around.top + around.height; y++) {
        for (int x = around.left; x < around.left + around.width; x++)
            *pending_at(self, x, y) = ink_row(self->ink, y)[x] != self->ground;
        spare_rule(self, (box){around.left, y, around.width, 1});
    }
    for (int x = around.left; x < around.left + around.width; x++)
        spare_rule(self, (box){x, around.top, 1, around.height});
}

static bool holds(box area, point dot)
{
    return box_meets(area, (box){dot.x, dot.y, 1, 1});
}

static void take(eraser *self, point dot)
{
    if (!holds(self->around, dot) || !*pending_at(self, dot.x, dot.y))
        return;
    *pending_at(self, dot.x, dot.y) = false;
    buffer_append(&self->mark, &dot, sizeof dot);
}

/* Gathers the dots that hang together with `first`, and returns their bounds. */
static box trace(eraser *self, point first)
{
    box bounds = {first.x, first.y, 1, 1};
    self->mark.length = 0;
    take(self, first);
    for (size_t i = 0; i < BUFFER_COUNT(&self->mark, point); i++) {
        const point dot = BUFFER_ITEMS(&self->mark, point)[i];
        bounds = box_union(bounds, (box){dot.x, dot.y, 1, 1});
        for (int y = dot.y - 1; y <= dot.y + 1; y++)
            for (int x = dot.x - 1; x <= dot.x + 1; x++)
                take(self, (point){x, y});
    }
    return bounds;
}

static void erase_mark(eraser *self, point first, box area)
{
    const box bounds = trace(self, first);
    if (!holds(area, (point){bounds.left + bounds.width / 2, bounds.top + bounds.height / 2}))
        return;
    const point *dots = BUFFER_ITEMS(&self->mark, point);
    for (size_t i = 0; i < BUFFER_COUNT(&self->mark, point); i++)
        ink_row(self->ink, dots[i].y)[dots[i].x] = self->ground;
}

bool erase_text(ink_map *ink, box area, problem *problem)
{
    const box whole = {0, 0, ink->width_dots, ink->height_dots};
    if (!box_meets(area, whole))
        return true;
    area = box_overlap(area, whole);
    const int overhang = smaller(area.width, area.height) / OVERHANG_DIVISOR;
    const box around = box_overlap(box_inset(area, -overhang, -overhang), whole);
    eraser self = {ink, around, commonest_level(ink, area),
                   calloc((size_t)around.width, (size_t)around.height), (buffer){0}};
    if (!self.pending)
        return problem_no_memory(problem);
    find_marks(&self);
    for (int y = area.top; y < area.top + area.height; y++)
        for (int x = area.left; x < area.left + area.width; x++)
            if (*pending_at(&self, x, y))
                erase_mark(&self, (point){x, y}, area);
    const bool ok = !self.mark.failed;
    free(self.pending);
    buffer_free(&self.mark);
    return ok || problem_no_memory(problem);
}
