import numba
import numpy as np

from hullstrength.compiling import kernel


def test_with_nowhere_to_keep_it_a_kernel_still_runs_and_announces_its_compilation(
    monkeypatch, caplog, tmp_path
):
    def no_place(self):
        raise RuntimeError("cannot cache function: no locator available")

    def double(values):
        values[0] *= 2

    monkeypatch.setattr(numba.core.dispatcher.Dispatcher, "enable_caching", no_place)
    compiled, values = kernel(double, "trial", tmp_path), np.array([3.0])
    compiled(values)
    compiled(values)
    assert values[0] == 12
    (message,) = caplog.messages
    assert message.startswith("Compiling the trial")
    assert "NUMBA_CACHE_DIR" in message
