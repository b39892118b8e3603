#include "pcl/raster.h"

#include "base/bits.h"
#include "pcl/commands.h"

enum {
    DELTA_MOST_BYTES = 8,
    DELTA_SHORT_OFFSET = 31,
    DELTA_LONG_OFFSET = 255,
    MOST_ROW_BYTES = 3072, /* the widest paper at 600 dpi */
};

/* Compression mode 3: runs of up to 8 changed bytes, each after a count of unchanged ones. */
static size_t encode_delta(const uint8_t *row, const uint8_t *seed, size_t length, uint8_t *out)
{
    size_t used = 0;
    for (size_t at = 0, done = 0; at < length;) {
        if (row[at] == seed[at]) {
            at++;
            continue;
        }
        size_t count = 1;
        while (count < DELTA_MOST_BYTES && at + count < length &&
               row[at + count] != seed[at + count])
            count++;
        size_t offset = at - done;
        out[used++] = (uint8_t)((count - 1) << 5 |
                                (offset < DELTA_SHORT_OFFSET ? offset : DELTA_SHORT_OFFSET));
        if (offset >= DELTA_SHORT_OFFSET) {
            for (offset -= DELTA_SHORT_OFFSET; offset >= DELTA_LONG_OFFSET;
                 offset -= DELTA_LONG_OFFSET)
                out[used++] = DELTA_LONG_OFFSET;
            out[used++] = (uint8_t)offset;
        }
        for (done = at + count; at < done; at++)
            out[used++] = row[at];
    }
    return used;
}

static void send_delta_row(buffer *out, const uint8_t *row, const uint8_t *seed, size_t length)
{
    uint8_t encoded[2 * MOST_ROW_BYTES];
    pcl_send_row(out, encoded, encode_delta(row, seed, length, encoded));
}

void pcl_write_bars(buffer *out, const page *from, const page_bars *bars, bool level_4)
{
    const page_band *bands = BUFFER_ITEMS(&from->bands, page_band) + bars->first_band;
    const size_t length = bits_stride(smaller(bars->width_pixels, 8 * MOST_ROW_BYTES));
    const uint8_t *seed = NULL;
    bool in_delta_mode = false;
    pcl_begin_raster(out);
    for (size_t i = 0; i < bars->band_count; i++) {
        const uint8_t *row = from->rows.bytes + bands[i].row_offset;
        const int repeats = bands[i].height_pixels - 1;
        if (in_delta_mode)
            send_delta_row(out, row, seed, length);
        else
            pcl_send_row(out, row, length);
        for (int repeat = 0; level_4 && repeat < repeats; repeat++)
            pcl_send_row(out, row, length);
        if (!level_4 && repeats > 0) {
            pcl_repeat_row(out, repeats, !in_delta_mode);
            in_delta_mode = true;
        }
        seed = row;
    }
    pcl_end_raster(out, level_4);
}

static size_t inked_length(const uint8_t *row, size_t length)
{
    while (length > 0 && row[length - 1] == 0)
        length--;
    return length;
}

void pcl_write_bitmap(buffer *out, const bitmap *rows, box part, bool level_4)
{
    static const uint8_t blank[MOST_ROW_BYTES];
    const size_t length = bits_stride(smaller(part.width, 8 * MOST_ROW_BYTES));
    const uint8_t *seed = blank;
    pcl_begin_raster(out);
    if (!level_4)
        pcl_set_compression(out, PCL_ROWS_DELTA);
    for (int y = part.top; y < part.top + part.height; y++) {
        const uint8_t *row = rows->bits + (size_t)y * rows->stride_bytes + part.left / 8;
        if (level_4)
            pcl_send_row(out, row, inked_length(row, length));
        else
            send_delta_row(out, row, seed, length);
        seed = row;
    }
    pcl_end_raster(out, level_4);
}

box pcl_inked_part(const bitmap *rows, box within)
{
    within = box_overlap(within, (box){0, 0, rows->width_dots, rows->height_dots});
    const size_t first = (size_t)within.left / 8;
    const size_t length = within.width > 0 ? bits_stride(within.left + within.width) - first : 0;
    size_t left = length;
    size_t right = 0;
    int top = 0;
    int bottom = 0;
    for (int y = within.top; y < within.top + within.height; y++) {
        const uint8_t *row = rows->bits + (size_t)y * rows->stride_bytes + first;
        const size_t end = inked_length(row, length);
        if (end == 0)
            continue;
        for (size_t i = 0; i < left; i++)
            left = row[i] != 0 ? i : left;
        top = right == 0 ? y : top;
        right = end > right ? end : right;
        bottom = y + 1;
    }
    return (box){(int)(first + left) * 8, top, right > 0 ? (int)(right - left) * 8 : 0,
                 bottom - top};
}
