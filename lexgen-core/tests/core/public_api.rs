//! What this crate exports outside its module `internal` is promised for good, so it changes only
//! on purpose.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::{Attribute, ImplItem, Item, UseTree, Visibility};

const LIST: &str = "tests/core/public_api.txt";

fn parse(path: &Path) -> Vec<Item> {
    syn::parse_file(&std::fs::read_to_string(path).unwrap())
        .unwrap()
        .items
}

/// The items of all files under `folder`.
fn items_under(folder: &Path) -> Vec<Item> {
    let mut items = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            items.extend(items_under(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            items.extend(parse(&path));
        }
    }
    items
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    let lists = attributes
        .iter()
        .filter_map(|attribute| attribute.meta.require_list().ok());
    lists
        .into_iter()
        .any(|list| list.path.is_ident("doc") && list.tokens.to_string() == "hidden")
}

fn used_names(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => used_names(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(used_names).collect(),
        UseTree::Name(name) => vec![name.ident.to_string()],
        UseTree::Rename(_) | UseTree::Glob(_) => panic!("export each item under its own name"),
    }
}

/// The names that an item of `lib.rs` exports, and its attributes.
fn exported(item: &Item) -> Option<(Vec<String>, &[Attribute])> {
    let (visibility, name, attributes) = match item {
        Item::Use(item) if is_public(&item.vis) => {
            return Some((used_names(&item.tree), &item.attrs));
        }
        Item::Const(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Enum(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Fn(item) => (&item.vis, &item.sig.ident, &item.attrs),
        Item::Mod(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Static(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Struct(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Trait(item) => (&item.vis, &item.ident, &item.attrs),
        Item::Type(item) => (&item.vis, &item.ident, &item.attrs),
        _ => return None,
    };
    is_public(visibility).then(|| (vec![name.to_string()], &attributes[..]))
}

/// A public field, variant, method or constant, and whether it is hidden.
type Member = (String, bool);

/// The type that an item defines or adds to, and the members that it gives that type.
fn members(item: &Item) -> Option<(String, Vec<Member>)> {
    let mut members = Vec::new();
    let owner = match item {
        Item::Struct(item) if is_public(&item.vis) => {
            for (index, field) in item
                .fields
                .iter()
                .enumerate()
                .filter(|(_, field)| is_public(&field.vis))
            {
                let name = field
                    .ident
                    .as_ref()
                    .map_or(index.to_string(), ToString::to_string);
                members.push((format!(".{name}"), is_hidden(&field.attrs)));
            }
            &item.ident
        }
        Item::Enum(item) if is_public(&item.vis) => {
            for variant in &item.variants {
                members.push((format!("::{}", variant.ident), is_hidden(&variant.attrs)));
            }
            &item.ident
        }
        Item::Impl(item) => {
            for member in &item.items {
                match member {
                    ImplItem::Fn(method) if is_public(&method.vis) => {
                        members.push((
                            format!("::{}()", method.sig.ident),
                            is_hidden(&method.attrs),
                        ));
                    }
                    ImplItem::Const(constant) if is_public(&constant.vis) => {
                        members.push((format!("::{}", constant.ident), is_hidden(&constant.attrs)));
                    }
                    _ => {}
                }
            }
            let syn::Type::Path(type_) = &*item.self_ty else {
                return None;
            };
            &type_.path.segments.last()?.ident
        }
        _ => return None,
    };
    Some((owner.to_string(), members))
}

/// A line for each exported item, and for each member of an exported type.
fn public_api(source: &Path) -> BTreeSet<String> {
    let line =
        |name: &str, is_hidden: bool| format!("{name}{}", if is_hidden { " (hidden)" } else { "" });
    let mut exports = BTreeMap::new();
    for (names, attributes) in parse(&source.join("lib.rs")).iter().filter_map(exported) {
        exports.extend(names.into_iter().map(|name| (name, is_hidden(attributes))));
    }
    let mut lines: BTreeSet<String> = exports
        .iter()
        .map(|(name, &is_hidden)| line(name, is_hidden))
        .collect();
    for (owner, members) in items_under(source).iter().filter_map(members) {
        if let Some(&is_owner_hidden) = exports.get(&owner) {
            for (member, is_hidden) in members {
                lines.insert(line(
                    &format!("{owner}{member}"),
                    is_owner_hidden || is_hidden,
                ));
            }
        }
    }
    lines
}

#[test]
fn the_public_items_are_those_of_the_list() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let list = std::fs::read_to_string(package.join(LIST)).unwrap();
    let listed: BTreeSet<String> = list
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(str::to_owned)
        .collect();
    let actual = public_api(&package.join("src"));

    let added: Vec<&str> = actual.difference(&listed).map(String::as_str).collect();
    assert!(
        added.is_empty(),
        "these are newly public:\n{}\n\
         If only lexgen's own tools need one, make it a function of `src/internal.rs`. \
         If it is meant for users, and so for good, add its line to {LIST}.",
        added.join("\n")
    );
    let gone: Vec<&str> = listed.difference(&actual).map(String::as_str).collect();
    assert!(
        gone.is_empty(),
        "these are no longer public:\n{}\n\
         A released item has to keep working. Take its line out of {LIST} only if no release had \
         it.",
        gone.join("\n")
    );
}
