//! The conformance kit, for `floatcodec.testing`.

use floatcodec::Endian;
use floatcodec::layer::resolve;
use floatcodec::testing::{Case, Class, Kit};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::SYNTAX;
use crate::format::Format;
use crate::loss::raise;
use crate::options::Call;

/// The cases of one conversion, ready to judge the answers.
#[pyclass(frozen, module = "floatcodec._native")]
pub struct Cases {
    kit: Kit,
    cases: Vec<Case>,
}

/// The keywords of `verify` that are not those of a conversion.
#[derive(FromPyObject)]
pub struct Selection(Option<usize>, u64, Vec<String>, bool);

#[pymethods]
impl Cases {
    #[new]
    fn new(
        source: &Format,
        target: &Format,
        selection: Selection,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let Selection(count, seed, skip, exact_bytes) = selection;
        let choices = Call::new(options)?.choices;
        choices.check_all_apply(Some(&target.codec())).map_err(raise)?;
        let skip: Result<Vec<Class>, _> = skip.iter().map(|name| name.parse()).collect();
        let kit = Kit::new(source.codec(), target.codec()).choices(choices, SYNTAX);
        let kit = kit.count(count).seed(seed).skip(skip.map_err(raise)?).exact_bytes(exact_bytes);
        let cases = options.py().detach(|| kit.cases()).map_err(raise)?;
        Ok(Self { kit, cases })
    }

    /// The format of this name. One whose files come in both byte orders has the host's by default.
    #[staticmethod]
    fn format(name: &str) -> PyResult<Format> {
        let host = if cfg!(target_endian = "big") { Endian::Big } else { Endian::Little };
        let named = resolve(name, SYNTAX).map_err(raise)?;
        Ok(Format(named.clone().with_known_order().unwrap_or_else(|_| named.with_order(host))))
    }

    /// Each input, and whether its conversion is refused.
    fn inputs(&self) -> Vec<(&[u8], bool)> {
        self.cases.iter().map(|case| (case.input(), case.expected().is_none())).collect()
    }

    /// Whether the answers pass, and the report.
    fn judge(&self, py: Python<'_>, answers: Vec<Option<Vec<u8>>>) -> PyResult<(bool, String)> {
        let verdict = py.detach(|| self.kit.judge(&self.cases, &answers)).map_err(raise)?;
        Ok((verdict.passed(), verdict.to_string()))
    }
}
