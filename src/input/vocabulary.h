/* The words of column headers. Each list is set apart by spaces, and spelt in small letters
 * without accents or inner spaces. A plain list is compared with a whole header, "words" with each
 * word of it, and "parts" may stand anywhere in it. */
#ifndef PCLBAR_INPUT_VOCABULARY_H
#define PCLBAR_INPUT_VOCABULARY_H

enum { VOCABULARY_RANKS = 4 };

typedef struct {
    const char *barcode, *barcode_parts, *secondary_words, *about_barcode_words;
    const char *product_number, *free_text, *foreign_words, *foreign_parts;
    const char *names[VOCABULARY_RANKS], *name_parts, *not_name_parts; /* the best first */
    const char *prices[VOCABULARY_RANKS], *price_parts, *not_price_parts;
    const char *others, *total_words;
} header_vocabulary;

extern const header_vocabulary vocabulary;

#endif
