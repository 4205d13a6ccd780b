import pytest
from PySide6.QtTest import QTest

from driver import LEFT
from sunflower_gui.explore.page import Page


@pytest.fixture
def open_tab(user):
    """Clicks the tab with this title, and gives its page if it is an exploring one."""

    def click(title):
        panel = user.window.side
        bar = panel.tabs.tabBar()
        for index in range(bar.count()):
            if bar.tabText(index) == title:
                QTest.mouseClick(bar, LEFT, pos=bar.tabRect(index).center())
                user.settle()
                return next((page for page in panel.findChildren(Page) if page.isVisible()), None)
        raise LookupError(title)

    return click
