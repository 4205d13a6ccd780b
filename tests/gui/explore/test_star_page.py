from driver import texts
from sunflower_core.analysis import star


def test_clicking_or_moving_to_an_entry_draws_its_path(user, open_tab):
    user.example("paper-4x4")
    page = open_tab("Δ")
    assert texts(page.grid)[1] == ["5/16", "1", "5/16", "1/4"]
    assert set(page.found.critical) == {0, 2}
    user.click_cell(page.grid, 1, 0)
    user.settle()
    assert user.marked == [(1, 3), (3, 0)]
    user.press("Right", "Right")
    user.settle()
    assert "2→4→1→3" in user.session.player.step.caption
    open_tab("Matrix")
    assert user.session.player.aside is None


def test_another_eigenvalue_leaves_out_what_a_better_circuit_reaches(user, open_tab):
    user.example("three-eigenvalues")
    page = open_tab("Δ")
    user.session.results.ask(eigenvalue=1)
    user.settle()
    assert list(page.grid.content.column_names) == ["A", "B", "C", "D"]
    assert texts(page.grid)[2] == ["·", "·", "1", "3"]


def test_beyond_its_limits_the_star_shows_a_part_and_then_says_so(user, open_tab, monkeypatch):
    monkeypatch.setattr(star, "WHOLE_WORK", 60)
    user.example("paper-4x4")
    assert list(open_tab("Δ").grid.content.column_names) == ["1", "3"]
    open_tab("Matrix")
    monkeypatch.setattr(star, "COLUMN_SIZE", 10)
    page = open_tab("Δ")
    assert not page.grid.isVisible()
    assert "limited to 10 nodes plus arcs" in page.notice.label.text()
