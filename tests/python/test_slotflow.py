"""Tests of the Python package. tests/packaging/run.sh builds what it needs."""

import copy
import gc
import math
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import slotflow
from slotflow import Model, Options, _library, design

TOWN = Path(__file__).parents[2] / "examples" / "town.inp"
FOOT = 0.3048

# A tank of 100 m2, a metre full, with an idle pump of 0.1 m3/s and a gate.
TANK = """
[OPTIONS]
FLOW_UNITS CMS
END_TIME 10:00
[STORAGE]
저류조 2 10 1 FUNCTIONAL 0 0 100
[OUTFALLS]
Works 20 FREE
River 2 FREE
[PUMPS]
Pump 저류조 Works Steps OFF
[ORIFICES]
Gate 저류조 River SIDE 2 0.6
[XSECTIONS]
Gate CIRCULAR 0.3 0 0 0
[CURVES]
Steps Pump2 50 0.1
"""


class ModelTests(unittest.TestCase):
    def test_the_package_and_the_library_are_one_release(self) -> None:
        self.assertEqual(slotflow.library_version(), slotflow.__version__)

    def test_elements_are_described(self) -> None:
        model = Model.parse(TANK)
        tank = slotflow.Node(0, "저류조", "tank", 2, 10)
        gate = slotflow.Link(1, "Gate", "orifice", 0, 2, 0)
        self.assertEqual((model.nodes[0], model.links[1]), (tank, gate))
        self.assertEqual((model.link("GATE"), model.duration), (1, 36000))
        self.assertEqual(Model.load(TOWN).links[0].length, 108)

    def test_warnings_are_passed_on(self) -> None:
        model = Model.parse(TANK + "[VENDOR]\nx\n")
        self.assertIn("VENDOR", "".join(model.warnings))

    def test_load_takes_its_options(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "tank.inp")
            path.write_text(TANK.replace("저류조", "Łódź"), "cp1250")
            model = Model.load(path, encoding="windows-1250")
        self.assertEqual(model.nodes[0].name, "Łódź")
        with self.assertRaises(slotflow.ModelError):
            Model.load(TOWN, extension_files=["none.txt"])

    def test_failures_have_their_kinds(self) -> None:
        model = Model.parse(TANK)
        run = model.start()
        self.assertRaises(slotflow.ModelError, Model.load, "none.inp")
        self.assertRaises(slotflow.CheckpointError, model.resume, TOWN)
        self.assertRaises(OSError, model.resume, "none.checkpoint")
        self.assertRaises(KeyError, run.set_inflow, "Nowhere", 1)
        self.assertRaises(ValueError, run.set_inflow, 2**32, 1)
        self.assertRaises(ValueError, run.set_outfall_level, 0, 1)
        self.assertRaises(ValueError, run.advance_to, math.nan)
        self.assertRaises(ValueError, run.every, 0)
        self.assertRaises(ValueError, model.node, "Works\0x")
        self.assertRaises(ValueError, Options, tolerance=0)
        self.assertRaises(TypeError, run.set_inflow, 0, "1")
        self.assertRaises(TypeError, Model, "town.inp")
        self.assertRaises(TypeError, copy.copy, run)

    def test_handles_are_freed_on_closing_and_on_collection(self) -> None:
        with Model.parse(TANK) as model:
            run = model.start()
        model.close()
        self.assertRaisesRegex(ValueError, "closed", model.start)
        self.assertEqual(run.advance_to(60), 60)
        handle = run._handle
        del run
        gc.collect()
        self.assertRaises(ValueError, _library.call, "run_free", handle)


class RunTests(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(suffix=" 결과")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_inflows_pumps_and_outfalls_are_set(self) -> None:
        run = Model.parse(TANK).start()
        run.set_inflow("저류조", 0.15)
        run.set_setting("Pump", 0.5)
        run.advance_to(1000)
        result = run.summarize()
        for got, wanted in (
            (run.heads[0], 4),
            (run.depths[0], 2),
            (run.volumes[0], 200),
            (run.inflows[0], 0.15),
            (run.flows[0], 0.05),
            (result.initial_volume, 100),
            (result.inflow, 150),
            (result.outflow, 50),
            (result.final_volume, 200),
            (result.node_peak_depth[0], 2),
            (result.node_peak_depth_time[0], 1000),
            (result.node_inflow_volume[0], 150),
            (result.link_peak_flow[0], 0.05),
            (result.link_pumped_volume[0], 50),
        ):
            self.assertAlmostEqual(got, wanted, delta=0.002 * wanted)

        run.set_inflow(0, 0)
        run.set_setting(0, 0)
        for level, head in ((7, 7), (None, 4)):
            run.set_outfall_level("River", level)
            run.advance_to(run.time + 15000)
            self.assertAlmostEqual(run.heads[0], head, delta=0.01)

    def test_iteration_reaches_the_end(self) -> None:
        model = Model.parse(TANK)
        strides = list(model.start().every(15000))
        self.assertEqual(strides, [15000, 30000, 36000])
        steps = list(model.start(Options(fixed_step=9000)))
        self.assertEqual(steps, [9000, 18000, 27000, 36000])

    def test_arrays_are_buffers_that_keep_their_moment(self) -> None:
        run = Model.parse(TANK).start()
        before = memoryview(run.depths)  # type: ignore[arg-type]
        run.set_inflow(0, 0.1)
        run.advance_to(1000)
        self.assertEqual((before.format, before.readonly), ("d", True))
        self.assertEqual(before.tolist(), [1, 0, 0])
        self.assertAlmostEqual(run.depths[0], 2, places=3)

    def test_a_run_is_interrupted_saved_and_resumed(self) -> None:
        def interrupt(share: float) -> None:
            if share > 0.01:
                raise KeyboardInterrupt

        model = Model.load(TOWN)
        run = model.start()
        self.assertRaises(KeyboardInterrupt, run.advance_to, 1e9, interrupt)
        self.assertFalse(run.finished)
        run.save(self.folder / "saved")
        resumed = model.resume(self.folder / "saved")
        resumed.advance_to(math.inf)
        self.assertEqual(resumed.summarize(), model.simulate())

    def test_threads_share_a_model(self) -> None:
        model = Model.load(TOWN)
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(model.simulate, [None] * 8))
        self.assertEqual(results, [model.simulate()] * 8)

    def test_swmms_files_are_written(self) -> None:
        report = self.folder / "town.rpt"
        result = Model.load(TOWN).simulate_to_files(report, None)
        self.assertEqual(list(self.folder.iterdir()), [report])
        self.assertIn("Node Flooding Summary", report.read_text())
        self.assertAlmostEqual(sum(result.node_flood_volume), result.flooding)


class DesignTests(unittest.TestCase):
    def test_a_pipe_matches_its_closed_forms(self) -> None:
        law = design.Friction("manning", 0.013)
        full = math.pi * 0.09 * 0.15 ** (2 / 3) * 0.004**0.5 / 0.013
        critical = (9.80665 * (math.pi * 0.045) ** 3 / 0.6) ** 0.5
        self.assertAlmostEqual(law.slope(1, 4), 0.013**2)
        self.assertAlmostEqual(law.factor(1, 4), 8 * 9.80665 * 0.013**2)
        self.assertAlmostEqual(law.capacity(0.6, 0.004), full)
        self.assertAlmostEqual(law.normal_depth(0.6, 0.004, full / 2), 0.3)
        self.assertTrue(math.isnan(law.normal_depth(0.6, 0.004, 2 * full)))
        self.assertAlmostEqual(design.critical_depth(0.6, critical), 0.3)

    def test_sediment_matches_yoo_and_lee(self) -> None:
        grit, iron = design.Sediment(0.0025), design.Friction("yoo-lee")
        for got, wanted in (
            (grit.least_slope(1), 0.648e-3),
            (grit.critical_shear(), 9806.65 * 0.648e-3 / 4),
            (grit.diameter_for_slope(0.001), 0.648),
            (grit.least_velocity(iron, 0.5), 0.661),
            (grit.diameter_for_flow(iron, 0.3), 1.261 * 0.3**0.453),
        ):
            self.assertAlmostEqual(got, wanted, delta=0.005 * wanted)

    def test_manholes_match_the_paper_and_hec_22(self) -> None:
        loss = design.manhole_coefficient("square", 1)
        energy = design.access_hole_energy(
            outlet_diameter=2 * FOOT,
            outlet_energy=1.66 * FOOT,
            outlet_velocity=2.54 * FOOT,
            inflows=[(5.1 * FOOT**3, 90, 0), (1.65 * FOOT**3, 180, 1.597)],
        )
        self.assertAlmostEqual(loss, 1.498)
        self.assertAlmostEqual(energy / FOOT, 1.74, delta=0.005)

    def test_the_siphon_matches_han(self) -> None:
        siphon = design.Siphon(
            flow=1000 * FOOT**3,
            roughness=0.014,
            canal_bottom_width=25 * FOOT,
            canal_depth=10 * FOOT,
            canal_side_slope=1.5,
            diameter=11 * FOOT,
            length=160 * FOOT,
            closed_length=22 * FOOT,
            bend_loss=0.085,
            ends="tanks",
        )
        diameter = siphon.diameter_for(3.569 * FOOT)
        self.assertAlmostEqual(siphon.head_needed() / FOOT, 3.569, delta=0.005)
        self.assertAlmostEqual(diameter / FOOT, 11, delta=0.01)

    def test_laws_warn_and_refuse(self) -> None:
        law = design.Friction("colebrook-white", 0)
        self.assertIsNone(law.warning(1, 1))
        self.assertIn("turbulent", law.warning(1e-4, 1) or "")
        self.assertIn("cohesive", design.Sediment(1e-5).warning() or "")
        self.assertRaises(ValueError, design.Friction, "manning")
        self.assertRaises(ValueError, design.Friction, "chezy", 50)
        self.assertRaises(ValueError, law.factor, 1, -1)
