"""The dialog that says why a run broke off."""

from __future__ import annotations

from sim.app.dialogs.dialog import Message
from sim.app.session import Session
from sim.app.ui.core import Ui


class FaultMessage(Message):
    """Shows a run's error, and closes when the user saves the controller that was at fault."""

    def __init__(self, error: str, session: Session) -> None:
        super().__init__("The run broke off", error)
        self._session = session

    def frame(self, ui: Ui) -> None:
        super().frame(ui)
        if self._session.follow_saved_code():
            self.close()
