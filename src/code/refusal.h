/* Why a number was refused, and the way out. Private to this folder. Each returns false. */
#ifndef PCLBAR_CODE_REFUSAL_H
#define PCLBAR_CODE_REFUSAL_H

#include "code/lengths.h"

bool refuse_spelling(span text, const number *given, number_kind kind, problem *problem);
bool refuse_length(const number *given, number_kind kind, problem *problem);
bool refuse_check_digit(const number *given, number_kind kind, const number_form *form,
                        bool zeros_restored, problem *problem);
bool refuse_short(const number *given, number_kind kind, const number_form *form, problem *problem);

#endif
