"""Looking at a web page, and pointing at it."""


def each(page, selector, expression):
    return page.eval_on_selector_all(selector, f"all => all.map(x => {expression})")


def number(page):
    """The step on show."""
    return int(page.text_content("#count").split("/")[0])


def wait(page, seconds):
    page.clock.run_for(round(1000 * seconds))


def boxes(page, selector):
    """The left, top, right and bottom of each element that is laid out."""
    sides = "(r => [r.left, r.top, r.right, r.bottom])(x.getBoundingClientRect())"
    return [box for box in each(page, selector, sides) if box[0] < box[2]]


def middle(page, selector):
    left, top, right, bottom = boxes(page, selector)[-1]
    return (left + right) / 2, (top + bottom) / 2


def click(page, selector):
    """With the mouse. Playwright's own click waits for frames, which a paused clock withholds."""
    page.mouse.click(*middle(page, selector))


def inside(box, outer):
    slack = 1.5
    return all(outer[k] - slack <= box[k] and box[k + 2] <= outer[k + 2] + slack for k in (0, 1))
