import pytest

from reports import quantities


@pytest.mark.parametrize(
    ("value", "target", "text"),
    [(1.234, None, "1.23"), (1.4996, 1.5, "1.4996"), (0.998, None, "0.998"), (None, 1.5, "–")],
)
def test_a_factor_of_safety_is_never_rounded_up_to_a_pass(value, target, text):
    assert quantities.factor(value, target) == text


@pytest.mark.parametrize(
    ("metres", "limit", "text"),
    [
        (0, None, "0 mm"),
        (1e-7, None, "<0.01 mm"),
        (0.00042, None, "0.42 mm"),
        (0.00194, None, "1.9 mm"),
        (0.4024, None, "402 mm"),
        (0.0503, 0.05, "50.3 mm"),
    ],
)
def test_movements_have_the_digits_that_they_deserve(metres, limit, text):
    assert quantities.movement(metres, limit) == text
