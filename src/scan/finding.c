#include "scan/finding.h"

#include <stdlib.h>

point finding_across(const finding *self)
{
    const point up = point_minus(finding_point(self, 0.5F, 0), finding_point(self, 0.5F, 1));
    return point_step((point){0, 0}, point_turned(up), 1 / finding_height(self));
}

float finding_degrees(const finding *self)
{
    const point across = finding_across(self);
    return fmodf(atan2f(across.y, across.x) * 180 / (float)M_PI + 360, 360);
}

bool finding_holds(const finding *self, point place)
{
    for (int i = 0; i < CORNERS; i++) {
        const point side = point_minus(self->corners[(i + 1) % CORNERS], self->corners[i]);
        if (point_dot(point_turned(side), point_minus(place, self->corners[i])) < 0)
            return false;
    }
    return true;
}

static int order_of(float one, float other)
{
    return (one > other) - (one < other);
}

static int from_the_top(const void *one, const void *other)
{
    return order_of(finding_centre(one).y, finding_centre(other).y);
}

static int from_the_left(const void *one, const void *other)
{
    return order_of(finding_centre(one).x, finding_centre(other).x);
}

static float lowest_y(const finding *self)
{
    float y = self->corners[0].y;
    for (int i = 1; i < CORNERS; i++)
        y = greater(y, self->corners[i].y);
    return y;
}

void findings_sort(finding *findings, size_t count)
{
    if (count == 0)
        return;
    qsort(findings, count, sizeof *findings, from_the_top);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && finding_centre(&findings[end]).y <= lowest_y(&findings[first]))
            end++;
        qsort(findings + first, end - first, sizeof *findings, from_the_left);
    }
}
