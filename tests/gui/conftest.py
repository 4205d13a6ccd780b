import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtGui import QGuiApplication

from driver import Driver
from sunflower_core.numbers.number import Style, spell_from_now_on
from sunflower_gui.state import recovery
from sunflower_gui.state.jobs import end_all_work
from sunflower_gui.window.application import ARGUMENTS, configure
from sunflower_gui.window.main_window import MainWindow, open_windows


@pytest.fixture(scope="session")
def qapp_args():
    return ARGUMENTS


@pytest.fixture(scope="session", autouse=True)
def _application(qapp, tmp_path_factory):
    configure(qapp)
    folder = str(tmp_path_factory.mktemp("settings"))
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)


@pytest.fixture(autouse=True)
def _own_settings_and_no_leaks(_application, tmp_path, monkeypatch):
    QSettings().clear()
    monkeypatch.setattr(recovery, "recovery_folder", lambda: tmp_path / "recovery")
    yield
    for window in list(open_windows):
        window.close_without_asking()
    QGuiApplication.clipboard().clear()  # offscreen, Qt would free it after Python has gone
    spell_from_now_on(Style.AUTO)
    assert end_all_work(patience=30), "a worker ignored its cancellation"
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def user(qtbot):
    """Someone in front of an empty window."""
    window = MainWindow()
    window.resize(1280, 720)
    window.show()
    driver = Driver(qtbot, window)
    driver.focus()
    driver.settle()
    return driver
