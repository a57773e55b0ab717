"""Three formulas of the handout fail the line equations, and their corrected forms hold."""

import sympy as sp

x, l, gamma, Zc, Zload, A1, A2, U2 = sp.symbols("x l gamma Z_c Z_load A_1 A_2 U_2")


def obeys_the_line_equations(U, I):
    """With x counted from the load, dU/dx = Z0·I and dI/dx = Y0·U."""
    residuals = (U.diff(x) - gamma * Zc * I, I.diff(x) - gamma / Zc * U)
    return all(sp.simplify(residual) == 0 for residual in residuals)


def test_the_second_exponent_of_the_current_is_positive():
    forward, backward = A1 * sp.exp(-gamma * (l - x)), A2 * sp.exp(gamma * (l - x))
    printed = (forward - A2 * sp.exp(-gamma * (l - x))) / Zc
    assert not obeys_the_line_equations(forward + backward, printed)
    assert obeys_the_line_equations(forward + backward, (forward - backward) / Zc)


def test_a_matched_line_grows_towards_the_source():
    printed, right = U2 * sp.exp(-gamma * x), U2 * sp.exp(gamma * x)
    assert not obeys_the_line_equations(printed, printed / Zc)
    assert obeys_the_line_equations(right, right / Zc)


def test_the_input_current_has_a_hyperbolic_cosine():
    ch, sh = sp.cosh(gamma * x), sp.sinh(gamma * x)
    U = U2 * (ch + Zc / Zload * sh)
    assert not obeys_the_line_equations(U, U2 * (sh / Zload + sh / Zc))
    assert obeys_the_line_equations(U, U2 * (ch / Zload + sh / Zc))
