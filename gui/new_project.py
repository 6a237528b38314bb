"""The dialog that starts a project from a height, an angle and a soil."""

from pydantic import ValidationError
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from gui import colours
from gui.inputs.catalogue import SOILS
from gui.inputs.field import Field
from gui.widgets import plain_label
from models.errors import InputError, explain
from models.project import Project
from models.section import Soil
from models.templates import simple_slope

_SOIL_KEYS = ("unit_weight", "cohesion", "friction_angle", "vs", "poisson")
_FIELDS = (
    Field(("height",), "Height", "m"),
    Field(("angle",), "Angle", "°", "From the horizontal"),
    Field(("name",), "Soil", kind="text"),
    *(field for field in SOILS.fields if field.key[0] in _SOIL_KEYS),
)
_FIRST_VALUES = ("10", "30", "Silty clay", "19", "10", "25", "200", "0.35")


class NewProjectDialog(QDialog):
    """Once it is accepted, `project` holds the new project."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New slope")
        self.project: Project | None = None
        self.entries: dict[str, QLineEdit] = {}
        layout = QFormLayout(self)
        for field, text in zip(_FIELDS, _FIRST_VALUES, strict=True):
            self.entries[field.label] = entry = QLineEdit(text, placeholderText=field.blank or "")
            entry.setToolTip(field.tip)
            layout.addRow(field.title, entry)
        self.refusal = plain_label(colour=colours.MISSED, wrap=True)
        layout.addRow(self.refusal)
        buttons = QDialogButtonBox.StandardButton
        layout.addRow(box := QDialogButtonBox(buttons.Ok | buttons.Cancel))
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        self.entries["Height"].selectAll()

    def accept(self) -> None:
        try:
            values = {f.key[0]: f.parse(Project(), self.entries[f.label].text()) for f in _FIELDS}
            height, angle = values.pop("height"), values.pop("angle")
            self.project = simple_slope(height, angle, Soil.model_validate(values))
        except ValidationError as error:
            self.refusal.setText(str(explain(error)))
        except InputError as error:
            self.refusal.setText(str(error))
        else:
            super().accept()
