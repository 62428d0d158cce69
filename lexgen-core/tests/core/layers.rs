//! The modules of a crate depend on each other in one direction only.
//!
//! Two sibling modules are in a circle if each names an item of the other, or of a module inside
//! it. The items that a module defines itself count as one more sibling of its children. A name
//! that is only re-exported counts for the module that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::punctuated::Punctuated;
use syn::visit::Visit;

/// The crates that are checked.
const PACKAGES: &[&str] = &["lexgen-core", "lexgen-runtime"];

/// The names from the crate's root to a module or an item.
type Names = Vec<String>;

#[derive(Default)]
struct Crate {
    modules: BTreeSet<Names>,
    /// The items of all modules.
    items: BTreeSet<Names>,
    /// Each module with a `pub use other::*`, and that other.
    globs: Vec<(Names, Names)>,
    /// What each name that a module re-exports stands for.
    exports: BTreeMap<Names, Names>,
    /// Each path that a module mentions other than to re-export it.
    mentions: Vec<(Names, Names)>,
}

/// Reads the items of one module into a `Crate`.
struct ModuleReader<'c> {
    found: &'c mut Crate,
    module: Names,
    /// The file that it is in.
    file: PathBuf,
}

impl ModuleReader<'_> {
    fn read(found: &mut Crate, module: Names, file: PathBuf) {
        let text =
            std::fs::read_to_string(&file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
        ModuleReader {
            found,
            module,
            file,
        }
        .visit_file(&syn::parse_file(&text).unwrap());
    }

    /// The files of a child module. It has several if the target chooses among them.
    fn files_of(&self, child: &syn::ItemMod) -> Vec<PathBuf> {
        let folder = self.file.parent().unwrap();
        let named = child.attrs.iter().filter_map(named_file);
        let named: Vec<PathBuf> = named.map(|name| folder.join(name)).collect();
        if !named.is_empty() {
            return named;
        }
        let stem = folder.join(child.ident.to_string());
        vec![if stem.is_dir() {
            stem.join("mod.rs")
        } else {
            stem.with_extension("rs")
        }]
    }

    /// `path` from the root. One that leads out of the crate ends up as an item of this module,
    /// which does no harm.
    fn absolute(&self, path: &[String]) -> Names {
        let mut names = self.module.clone();
        for name in path {
            match name.as_str() {
                "crate" => names.clear(),
                "super" => _ = names.pop(),
                "self" => {}
                _ => names.push(name.clone()),
            }
        }
        names
    }

    fn read_use(&mut self, prefix: &[String], tree: &syn::UseTree, is_export: bool) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (path, alias) = match tree {
            syn::UseTree::Path(path) => {
                return self.read_use(&with(&path.ident), &path.tree, is_export);
            }
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.read_use(prefix, tree, is_export);
                }
                return;
            }
            syn::UseTree::Name(name) => (with(&name.ident), Some(&name.ident)),
            syn::UseTree::Rename(rename) => (with(&rename.ident), Some(&rename.rename)),
            syn::UseTree::Glob(_) => (prefix.to_vec(), None),
        };
        let target = self.absolute(&path);
        if !is_export {
            self.found.mentions.push((self.module.clone(), target));
        } else if let Some(alias) = alias {
            self.found
                .exports
                .insert(self.absolute(&[alias.to_string()]), target);
        } else {
            self.found.globs.push((self.module.clone(), target));
        }
    }
}

/// The file in `#[path = ".."]` or `#[cfg_attr(.., path = "..")]`.
fn named_file(attribute: &syn::Attribute) -> Option<String> {
    let options =
        attribute.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated);
    let mut metas = options.iter().flatten().chain([&attribute.meta]);
    let path = metas.find(|meta| meta.path().is_ident("path"))?;
    match &path.require_name_value().ok()?.value {
        syn::Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(file),
            ..
        }) => Some(file.value()),
        _ => None,
    }
}

impl Visit<'_> for ModuleReader<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        let name = match item {
            syn::Item::Const(item) => Some(&item.ident),
            syn::Item::Enum(item) => Some(&item.ident),
            syn::Item::Fn(item) => Some(&item.sig.ident),
            syn::Item::Static(item) => Some(&item.ident),
            syn::Item::Struct(item) => Some(&item.ident),
            syn::Item::Trait(item) => Some(&item.ident),
            syn::Item::Type(item) => Some(&item.ident),
            _ => None,
        };
        if let Some(name) = name {
            self.found.items.insert(self.absolute(&[name.to_string()]));
        }
        syn::visit::visit_item(self, item);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        let child = self.absolute(&[item.ident.to_string()]);
        self.found.modules.insert(child.clone());
        if item.content.is_some() {
            let parent = std::mem::replace(&mut self.module, child);
            syn::visit::visit_item_mod(self, item);
            self.module = parent;
        } else {
            for file in self.files_of(item) {
                ModuleReader::read(self.found, child.clone(), file);
            }
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.read_use(
            &[],
            &item.tree,
            !matches!(item.vis, syn::Visibility::Inherited),
        );
    }

    /// The arguments of `format!` and its like are expressions.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments =
            call.parse_body_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        for argument in arguments.iter().flatten() {
            self.visit_expr(argument);
        }
    }

    /// The path in `pub(in ..)` is no use of a module.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names: Names = path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .collect();
        // A single name is a local one, or has been seen in its `use`.
        if names.len() > 1 {
            self.found
                .mentions
                .push((self.module.clone(), self.absolute(&names)));
        }
        syn::visit::visit_path(self, path);
    }
}

impl Crate {
    fn read(package: &str) -> Crate {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("..")
            .join(package)
            .join("src");
        let mut found = Crate::default();
        ModuleReader::read(&mut found, Vec::new(), folder.join("lib.rs"));
        for (module, other) in &found.globs {
            for item in &found.items {
                if let Some([name]) = item.strip_prefix(&other[..]) {
                    let exported = [&module[..], std::slice::from_ref(name)].concat();
                    found.exports.insert(exported, item.clone());
                }
            }
        }
        found
    }

    /// The module that defines what `path` names.
    fn home(&self, path: &[String]) -> Names {
        let depth = (1..=path.len())
            .take_while(|&length| self.modules.contains(&path[..length]))
            .count();
        match path.get(..=depth).and_then(|name| self.exports.get(name)) {
            Some(target) => self.home(&[target, &path[depth + 1..]].concat()),
            None => path[..depth].to_vec(),
        }
    }

    /// For each module, the siblings that it depends on, each with the module inside it that first
    /// shows this.
    fn dependencies(&self) -> Dependencies {
        let mut dependencies = Dependencies::new();
        for (user, path) in &self.mentions {
            let used = self.home(path);
            if *user == used {
                continue;
            }
            let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
            let sibling = |module: &Names| match module.get(..=shared) {
                Some(names) => names.join("::"),
                None => [module, &["self".to_owned()][..]].concat().join("::"),
            };
            let reason = format!("{} names {}", user.join("::"), path.join("::"));
            dependencies
                .entry(sibling(user))
                .or_default()
                .entry(sibling(&used))
                .or_insert(reason);
        }
        dependencies
    }
}

type Dependencies = BTreeMap<String, BTreeMap<String, String>>;

/// The reasons along a shortest way from `start` back to itself.
fn circle_through<'d>(dependencies: &'d Dependencies, start: &'d str) -> Option<Vec<&'d str>> {
    let mut seen = BTreeSet::new();
    let mut queue = std::collections::VecDeque::from([(start, Vec::new())]);
    while let Some((module, reasons)) = queue.pop_front() {
        for (next, reason) in dependencies.get(module).into_iter().flatten() {
            let reasons = [&reasons[..], &[reason.as_str()]].concat();
            if next == start {
                return Some(reasons);
            }
            if seen.insert(next) {
                queue.push_back((next, reasons));
            }
        }
    }
    None
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut circles = BTreeSet::new();
    for package in PACKAGES {
        let dependencies = Crate::read(package).dependencies();
        assert!(
            !dependencies.is_empty(),
            "no imports were found in {package}"
        );
        for module in dependencies.keys() {
            if let Some(mut reasons) = circle_through(&dependencies, module) {
                // Each member finds the same circle from another side.
                reasons.sort_unstable();
                circles.insert(format!("in {package}: {}", reasons.join(", and ")));
            }
        }
    }
    let list = Vec::from_iter(circles).join("\n");
    assert!(
        list.is_empty(),
        "move what these modules share into one that needs none of them:\n{list}"
    );
}

#[test]
fn the_pipeline_knows_no_front_end_and_no_back_end() {
    const PIPELINE: [&str; 3] = ["model", "automata", "tables"];
    const BELOW: [&str; 3] = ["diagnostic", "deep_stack", "interrupt"];
    let dependencies = Crate::read("lexgen-core").dependencies();
    for stage in PIPELINE {
        for (used, reason) in &dependencies[stage] {
            let used = used.as_str();
            assert!(
                PIPELINE.contains(&used) || BELOW.contains(&used),
                "the pipeline must not use `{used}`, but {reason}"
            );
        }
    }
}
