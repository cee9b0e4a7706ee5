//! The table of the core's imports in docs/architecture.md is complete, and has no circle.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The modules that the code in `path` names after `crate::`. Comments and unit tests do not count.
fn imports(path: &Path) -> BTreeSet<String> {
    if path.is_dir() {
        let files = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return files
            .filter(|file| !file.ends_with("tests.rs"))
            .flat_map(|it| imports(&it))
            .collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths.map(|path| path.chars().take_while(char::is_ascii_lowercase).collect()).collect()
}

#[test]
fn the_page_shows_every_import_among_the_cores_modules() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let (source, page) = (root.join("crates/codec-core/src"), root.join("docs/architecture.md"));
    let stem = |name: &str| name.trim_matches(['`', '/', ' ']).trim_end_matches(".rs").to_owned();
    let entries = fs::read_dir(&source).unwrap().map(|entry| entry.unwrap().file_name());
    let modules: BTreeSet<_> =
        entries.map(|name| stem(name.to_str().unwrap())).filter(|name| name != "lib").collect();

    let (page, mut earlier) = (fs::read_to_string(page).unwrap(), BTreeSet::new());
    let rows = page.lines().skip_while(|line| !line.starts_with("| module |")).skip(2);
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.split('|').collect();
        let (module, file) = (stem(cells[1]), cells[1].trim_matches(['`', ' ']));
        let shown: BTreeSet<_> =
            cells[3].split(',').map(stem).filter(|it| !it.is_empty()).collect();
        let mut found = &imports(&source.join(file)) & &modules;
        found.remove(&module);
        assert_eq!(shown, found, "the imports of {module}");
        assert!(shown.is_subset(&earlier), "{module} imports from a later row");
        earlier.insert(module);
    }
    assert_eq!(earlier, modules);
}
