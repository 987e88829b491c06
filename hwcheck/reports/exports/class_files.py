"""Writes every file of a graded class."""

import io
import re
import zipfile
from collections.abc import Sequence

from hwcheck.grading.result import Result
from hwcheck.grading.statistics import ClassStatistics
from hwcheck.grading.term.adjustments import TO_MARK
from hwcheck.marking.key import Key
from hwcheck.reports.exports.feedback import FeedbackWriter, FileNames
from hwcheck.reports.exports.gradebook import Filled, Gradebook
from hwcheck.reports.exports.grades_csv import write_grades, write_to_mark
from hwcheck.reports.exports.records import write_class_record
from hwcheck.reports.folders.results_folder import FEEDBACK, ResultsFolder
from hwcheck.reports.pages.class_page import write_class_page


def write_class_files(
    folder: ResultsFolder,
    key: Key,
    results: Sequence[Result],
    statistics: ClassStatistics,
    gradebook: Gradebook | None,
    reveal: bool,
) -> Filled | None:
    writer, names = FeedbackWriter(key, reveal), FileNames()
    for result in results:
        if result.status != "missing" or result.adjustments:
            name = f"{FEEDBACK}/{names.name_for(result.student)}.txt"
            folder.write_bytes(name, writer.text(result).encode(errors="replace"))
    with folder.text_file("grades.csv") as file:
        write_grades(file, key, results)
    if any(result.to_mark for result in results):
        with folder.text_file(TO_MARK) as file:
            write_to_mark(file, results)
    with folder.text_file("results.json") as file:
        write_class_record(file, key, results)
    filled = gradebook.fill(results) if gradebook else None
    if filled:
        folder.write_bytes("gradebook.csv", filled.data)
    if archive := _moodle_feedback(writer, results, gradebook):
        folder.write_bytes("moodle_feedback.zip", archive)
    with folder.text_file("report.html") as file:
        write_class_page(file, key, results, statistics, filled.remarks if filled else {})
    return filled


def _moodle_feedback(
    writer: FeedbackWriter, results: Sequence[Result], gradebook: Gradebook | None
) -> bytes | None:
    by_folder: dict[str, list[Result]] = {}
    for result in results:
        if result.sender and result.sender.lms == "moodle":
            id, name = result.sender.id, result.sender.name
        elif gradebook and gradebook.is_moodle and (person := gradebook.person_for(result)):
            id, name = person.id, person.name
        else:
            continue
        if id.isdecimal() and result.status not in ("missing", "held"):
            # Moodle takes what follows the first underscore for the id.
            name = re.sub(r"[\W_]+", " ", name).strip()[:60] or "Participant"
            by_folder.setdefault(f"{name}_{id}_assignsubmission_file_", []).append(result)
    if not by_folder:
        return None
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for folder, own in by_folder.items():
            text = "\n\n".join(map(writer.text, own)).encode(errors="replace")
            # A ZipInfo has a fixed date, so the same inputs give the same bytes.
            archive.writestr(zipfile.ZipInfo(f"{folder}/feedback.txt"), text, zipfile.ZIP_DEFLATED)
    return data.getvalue()
