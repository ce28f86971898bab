"""Lets sections and results show themselves in Jupyter."""


class Displayed:
    def _repr_html_(self) -> str:
        # The one import that points upward: only a notebook ever reaches it.
        from hullstrength.report.notebook import notebook_html

        return notebook_html(self)
