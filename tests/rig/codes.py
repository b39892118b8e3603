"""Valid numbers for tests and benchmarks."""

import random


def with_check_digit(digits):
    """GS1 General Specifications, 7.9.1."""
    total = sum(int(d) * (1 if i % 2 else 3) for i, d in enumerate(reversed(digits)))
    return digits + str(-total % 10)


def ean13_codes(count, seed=1):
    """Distinct complete codes, the same for the same seed."""
    numbers = random.Random(seed).sample(range(3 * 10**11, 95 * 10**10), count)
    return [with_check_digit(str(number)) for number in numbers]


def as_lines(codes):
    return "".join(f"{code}\n" for code in codes)
