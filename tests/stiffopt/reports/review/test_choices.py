"""Undo, and where choices are kept."""

import stiffopt
from benchmarks.topside import topside

SMALL = {"catalogue.stiffeners": ["HP100x7", "HP160x8", "HP220x10"], "search.max_stiffeners": 6}


def test_lines_and_totals_follow_a_swap_its_undo_and_a_reload(wall):
    def state():
        return wall.is_dashed("1.11.1"), wall.number("#total-weld_m")

    proposed = state()
    wall.click_panel("1.11.1")
    # 6 stiffeners of 6 m with two seams, and a 5 m tee with four, become 8 stiffeners.
    assert wall.use(1) == "8 × HP200x10"
    swapped = (False, proposed[1] - (6 * 12 + 20) + 8 * 12)
    assert proposed[0]
    assert state() == swapped
    wall.page.click("#undo")
    assert state() == proposed
    wall.page.keyboard.press("Control+y")
    assert state() == swapped
    wall.reload()
    assert state() == swapped
    wall.click_panel("1.11.1")
    wall.page.click("#reset")
    wall.reload()
    assert state() == proposed


def test_saved_choices_belong_to_their_inputs_and_settings(review, tmp_path):
    def confirmed_after(table, settings):
        table.to_csv(tmp_path / "panels.csv", index=False)
        stiffopt.optimize(tmp_path / "panels.csv", SMALL | settings, out=tmp_path / "out")
        return review.open(tmp_path / "out/review.html").number("#total-confirmed")

    table = topside(2, 2)
    assert confirmed_after(table, {}) == 0
    review.click_panel("W1.1")
    review.use(4)
    assert confirmed_after(table.assign(tau_mpa=table["tau_mpa"] * 0.99), {}) == 0
    assert confirmed_after(table, {"rules.material_factor": 1.1}) == 0
    # A page that doesn't offer the saved layout says so, and doesn't forget it.
    assert confirmed_after(table, {"review.alternatives": 0}) == 0
    assert "W1.1" in review.text("#not-offered")
    review.click_panel("W1.2")
    review.page.click("#confirm")
    assert confirmed_after(table, {"review.alternatives": 5000}) == 2


def test_a_signature_block_in_the_scenario_keeps_the_choices(review, tmp_path):
    def confirmed_with(text):
        (tmp_path / "job.toml").write_text(f'[input]\npanels = "panels.csv"\n{text}')
        stiffopt.optimize(tmp_path / "job.toml", SMALL, out=tmp_path / "out")
        return review.open(tmp_path / "out/review.html").number("#total-confirmed")

    topside(1, 1).to_csv(tmp_path / "panels.csv", index=False)
    assert confirmed_with("") == 0
    review.click_panel("W1.1")
    review.page.click("#confirm")
    assert confirmed_with('[report]\nrevision = "B"\nchecked_by = "KL"') == 1
    assert confirmed_with("[loads]\nscale = 0.9") == 0


def test_damaged_storage_cannot_bring_in_a_layout(wall):
    wall.click_panel("1.11.1")
    wall.page.click("#confirm")
    for stored in ('[[0, "1 × HP100x7", true], [999, "bare plate", true], ["length"], 5]', "{"):
        wall.page.evaluate("text => localStorage.setItem(localStorage.key(0), text)", stored)
        wall.reload()
        assert wall.number("#total-confirmed") == 0
        assert wall.column("#panels", 3)[0].startswith("6 × HP140x8")


def test_a_browser_that_cannot_save_says_so_and_works_on(review, side_wall):
    review.page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); };")
    review.open(side_wall / "review.html").click_panel("1.11.1")
    review.page.click("#confirm")
    assert "cannot keep" in review.text("#not-saved")
    assert review.layouts().loc["1.11.1", "confirmed"] == "yes"


def test_a_saved_copy_carries_the_choices_to_another_browser(wall):
    wall.click_panel("1.11.1")
    wall.use(1)
    before, copy = wall.layouts(), wall.download("#download-page")
    wall.page.evaluate("localStorage.clear()")
    assert wall.open(copy).layouts().equals(before)
    assert wall.number("#total-confirmed") == 1
