import pytest


def enter(user, page, text):
    page.field.setFocus()
    user.press("Ctrl+A")
    user.type(text)
    user.settle()


def slide(user, page, row, *keys):
    page.sliders.sliders[row].setFocus()
    user.press(*keys)
    user.settle()


def coefficients(page):
    return [label.text() for label in page.sliders.values if label.isVisible()]


def test_a_slider_changes_the_vector_and_the_winners(user, open_tab):
    user.example("paper-3x3")
    page = open_tab("Combine")
    assert page.field.text() == "1, 1, 1"
    assert user.session.player.step.nodes == {0: 0, 1: 0, 2: 1}
    slide(user, page, 0, "Home")
    assert (coefficients(page), page.field.text()) == (["0", "1"], "1/2, 1/2, 1")
    assert user.session.player.step.nodes == {0: 1, 1: 1, 2: 1}
    slide(user, page, 1, "Home")
    assert "no eigenvector" in user.session.player.step.caption


def test_a_typed_eigenvector_moves_the_sliders(user, open_tab):
    user.example("paper-3x3")
    page = open_tab("Combine")
    enter(user, page, "8 8 6")
    assert page.verdict.text() == "✓ An eigenvector for μ = 2."
    assert coefficients(page) == ["8", "6"]
    slide(user, page, 1, "End")
    assert page.field.text() == "8, 8, 8"
    assert not page.verdict.isVisible()


def test_failing_rows_are_named_and_drawn_and_follow_an_edit(user, open_tab):
    user.load([[2, 1], [1, None]])
    page = open_tab("Combine")
    enter(user, page, "1, 1")
    assert "fails in row 2" in page.verdict.text()
    step = user.session.player.step
    assert (list(step.nodes), user.marked) == ([1], [(1, 0)])
    user.click_cell(user.window.matrix.sheet, 1, 0)
    user.type("2")
    user.settle()
    assert page.verdict.text().startswith("✓")


def test_text_that_is_no_vector_is_explained_as_plain_text(user, open_tab):
    user.example("paper-3x3")
    page = open_tab("Combine")
    enter(user, page, "1, <b>2, 3")
    assert page.verdict.text().startswith("Entry 2")
    assert user.session.player.aside is None


def test_a_vector_of_another_eigenvalue(user, open_tab):
    user.load([[1, 1], [None, 2]])
    page = open_tab("Combine")
    enter(user, page, "1, 0")
    assert "for λ = 1, not for the eigenvalue on show" in page.verdict.text()


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_the_vector_that_the_sliders_write_passes_the_test(user, open_tab, algebra, arithmetic):
    ring = [[None, 1234, None, None], [None, None, 7, None], [3, None, None, None], [None] * 4]
    user.load(ring, algebra)
    user.command(f"arithmetic:{arithmetic}")
    page = open_tab("Combine")
    slide(user, page, 0, "Left", "Left")
    page.field.setFocus()
    user.press("Return")
    user.settle()
    assert page.verdict.text().startswith("✓"), page.field.text()
