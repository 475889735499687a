"""No run loses a file."""

import os
import resource
import signal
import stat
import unittest

from program import QUICK, SMALL, SMALL_PLAN, ProgramTest, load
from test_solve import ENDLESS


class Files(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("in.json", SMALL.read_bytes())
        self.write("plan.json", SMALL_PLAN.read_bytes())

    def test_an_output_never_replaces_an_input(self):
        (self.folder / "link.json").symlink_to("in.json")
        os.link(self.folder / "in.json", self.folder / "hard.json")
        for arguments in [
            ["solve", "in.json", "-o", "./in.json"],
            ["solve", "in.json", "-o", "link.json"],
            ["solve", "in.json", "-o", "hard.json"],
            ["solve", "in.json", "--report", "in.json"],
            ["solve", "in.json", "--initial", "plan.json", "--report", "plan.json"],
            ["solve", "in.json", "--options-file", "plan.json", "-o", "plan.json"],
            ["convert", "in.json", "in.json"],
            ["check", "in.json", "plan.json", "-o", "plan.json"],
            ["export", "in.json", "plan.json", "-o", "in.json"],
            ["import", "--orders", "in.json", "--fleet", "plan.json", "-o", "in.json"],
        ]:
            with self.subTest(arguments):
                self.refused(arguments, "would overwrite the input")
        with open(self.folder / "in.json") as redirected:
            self.refused(["solve", "-", "-o", "in.json"], "would overwrite", stdin=redirected)
        self.assertEqual(load(self.folder / "in.json"), load(SMALL))
        self.assertEqual(load(self.folder / "plan.json"), load(SMALL_PLAN))

    def test_a_wrong_output_is_found_before_the_solve(self):
        (self.folder / "folder.json").mkdir()
        for flags, phrase in [
            (["-o", "missing/plan.json"], "cannot write missing/plan.json: No such file"),
            (["-o", "folder.json"], "Is a directory"),
            (["-o", "x" * 300 + ".json"], "name too long"),
            (["-o", "plan.pdf"], "this command writes .json, .pb"),
            (["-o", "a.json", "-o", "./a.json"], "named twice"),
            (["-o", "a.json", "--format", "pb"], "contradicts"),
            (["--report", "a.json"], "contradicts"),
        ]:
            with self.subTest(flags):
                self.refused(["solve", "in.json", *ENDLESS, *flags], phrase)
        self.assertEqual(self.files(), ["folder.json", "in.json", "plan.json"])

    @unittest.skipIf(os.geteuid() == 0, "root may write every file")
    def test_a_read_only_file_stays(self):
        (self.folder / "plan.json").chmod(0o444)
        self.refused(["solve", "in.json", *ENDLESS, "-o", "plan.json"], "Permission denied")

    def test_a_failed_write_keeps_the_old_file_and_shows_the_plan(self):
        def as_if_the_disk_were_full():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        run = self.hpso("solve", "in.json", *QUICK, "-q", "-o", "plan.json", status=3,
                        preexec_fn=as_if_the_disk_were_full)
        self.assertIn("cannot write plan.json", run.err)
        self.assertIn("drop flour 2.5", run.out)
        self.assertEqual(load(self.folder / "plan.json"), load(SMALL_PLAN))
        self.assertEqual(self.files(), ["in.json", "plan.json"])

    def test_a_replaced_file_keeps_its_mode_and_its_link(self):
        (self.folder / "plan.json").chmod(0o640)
        (self.folder / "latest.json").symlink_to("plan.json")
        self.hpso("solve", "in.json", *QUICK, "--seed", "5", "-o", "latest.json")
        self.assertEqual(load(self.folder / "plan.json")["search"]["seed"], "5")
        self.assertEqual(stat.S_IMODE((self.folder / "plan.json").stat().st_mode), 0o640)

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.hpso("convert", "in.json", "pipe")
        self.assertIn(b'"flour"', os.read(reader, 10_000))

    def test_inputs_that_cannot_be_read(self):
        self.refused(["solve", "nowhere.json"], "cannot read nowhere.json: No such file")
        self.refused(["solve", "."], "hpso import")
        self.refused(["solve", self.write("empty.pb", "")], "empty.pb: the file is empty")
        self.refused(["check", "-", "-"], "only one input")
