//! JSON pointers (RFC 6901) in which `*` stands for every child.

use pcframe_files::{Diagnostic, require_at};
use serde_json::{Map, Value};

const DEPTH_LIMIT: usize = 32;

pub(crate) fn escape(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

fn unescape(segment: &str) -> String {
    segment.replace("~1", "/").replace("~0", "~")
}

pub(crate) fn check(path: &str, at: &str) -> Result<(), Diagnostic> {
    let sound = path.starts_with('/') && !path.ends_with('/') && path.matches('/').count() <= DEPTH_LIMIT;
    require_at(
        sound,
        at,
        "this is not a path; write the keys from the top of the model, like \"/sections/*/tendons/*/bond\"",
    )
}

/// Whether setting `wide` replaces everything that `narrow` sets.
pub(crate) fn covers(wide: &str, narrow: &str) -> bool {
    let mut rest = narrow.split('/');
    wide.split('/').all(|segment| rest.next().is_some_and(|other| segment == "*" || segment == other))
}

fn children(value: &Value) -> Vec<(String, &Value)> {
    match value {
        Value::Object(object) => object.iter().map(|(key, child)| (escape(key), child)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(index, child)| (index.to_string(), child)).collect(),
        _ => Vec::new(),
    }
}

/// A key where a list stands reaches each item, so a path does not hang on whether the members of a floor are all alike.
fn items_of_lists(found: Vec<(String, &Value)>) -> Vec<(String, &Value)> {
    let mut items = Vec::new();
    for (pointer, value) in found {
        if value.is_array() {
            items.extend(children(value).into_iter().map(|(index, item)| (format!("{pointer}/{index}"), item)));
        } else {
            items.push((pointer, value));
        }
    }
    items
}

/// The plain pointers of all that `path` matches.
pub(crate) fn matches(document: &Value, path: &str) -> Vec<String> {
    let mut found = vec![(String::new(), document)];
    for segment in path.split('/').skip(1) {
        let step = format!("/{segment}");
        let mut next = Vec::new();
        if segment != "*" && segment.parse::<usize>().is_err() {
            found = items_of_lists(found);
        }
        for (pointer, value) in found {
            if segment == "*" {
                next.extend(children(value).into_iter().map(|(key, child)| (format!("{pointer}/{key}"), child)));
            } else {
                next.extend(value.pointer(&step).map(|child| (pointer + &step, child)));
            }
        }
        found = next;
    }
    found.into_iter().map(|(pointer, _)| pointer).collect()
}

/// Sets all that `path` matches, and returns whether there was any.
pub(crate) fn replace(document: &mut Value, path: &str, value: &Value) -> bool {
    let places = matches(document, path);
    for place in &places {
        if let Some(old) = document.pointer_mut(place) {
            value.clone_into(old);
        }
    }
    !places.is_empty()
}

/// Sets the last key of `path` in every object that the rest of it matches, and returns whether there was any.
///
/// A path without `*` also makes the objects on its way. One with `*` never does, because it would add
/// parts, such as hinges, to the members that have none.
pub(crate) fn insert(document: &mut Value, path: &str, value: &Value) -> bool {
    let Some((parent, key)) = path.rsplit_once('/').filter(|(_, key)| *key != "*") else { return false };
    if !parent.contains('*') && matches(document, parent).is_empty() {
        insert(document, parent, &Map::new().into());
    }
    let mut inserted = false;
    for place in matches(document, parent) {
        let parents = match document.pointer_mut(&place) {
            Some(Value::Array(items)) if key.parse::<usize>().is_err() => &mut items[..],
            other => other.map_or(&mut [][..], std::slice::from_mut),
        };
        for object in parents.iter_mut().filter_map(Value::as_object_mut) {
            object.insert(unescape(key), value.clone());
            inserted = true;
        }
    }
    inserted
}

/// Where a path that matches nothing leaves the document, and what is there instead.
pub(crate) fn dead_end(document: &Value, path: &str) -> String {
    let mut cuts = path.rmatch_indices('/').map(|(cut, _)| (cut, matches(document, &path[..cut])));
    let (cut, places) = cuts.find(|(_, places)| !places.is_empty()).unwrap_or_default();
    let missing = path[cut..].split('/').nth(1).unwrap_or_default();
    let parents = places.iter().filter_map(|place| document.pointer(place));
    let keys: std::collections::BTreeSet<String> = parents.flat_map(children).map(|(key, _)| key).collect();
    let parent = if cut == 0 { "the top level" } else { &path[..cut] };
    match pcframe_units::nearest(missing, keys.iter().map(String::as_str)) {
        Some(guess) => format!("{parent} has no \"{missing}\"; did you mean \"{guess}\"?"),
        None if keys.is_empty() => format!("{parent} has no parts"),
        None => format!("{parent} has no \"{missing}\", only {}", Vec::from_iter(keys.into_iter().take(20)).join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_star_matches_the_children_that_have_the_rest_of_the_path() {
        let mut document = json!({ "s": { "a/b": { "t": [{ "f": 1 }, { "f": 2 }] }, "c": {} } });
        assert_eq!(matches(&document, "/s/*/t/*/f"), ["/s/a~1b/t/0/f", "/s/a~1b/t/1/f"]);
        assert!(replace(&mut document, "/s/a~1b/t/1", &json!(7)));
        assert!(insert(&mut document, "/s/*/t/*/g", &json!(3)));
        assert!(insert(&mut document, "/x/y", &json!(4)));
        assert!(!insert(&mut document, "/s/*/u/v", &json!(5)));
        assert_eq!(document, json!({ "s": { "a/b": { "t": [{ "f": 1, "g": 3 }, 7] }, "c": {} }, "x": { "y": 4 } }));
        assert_eq!(dead_end(&document, "/s/*/t/5/f"), "/s/*/t has no \"5\", only 0, 1");
    }

    #[test]
    fn a_key_where_a_list_stands_reaches_each_item() {
        let mut document = json!({ "beam": [{ "h": { "a": 1 } }, null, { "h": { "a": 2 } }] });
        assert!(replace(&mut document, "/beam/h/a", &json!(3)));
        assert!(insert(&mut document, "/beam/h/b", &json!(4)) && insert(&mut document, "/beam/E", &json!(5)));
        let each = json!({ "h": { "a": 3, "b": 4 }, "E": 5 });
        assert_eq!(document, json!({ "beam": [each, null, each] }));
    }

    #[test]
    fn a_path_covers_itself_and_what_lies_under_it() {
        assert!(covers("/a/*", "/a/b/c") && covers("/a/b", "/a/b"));
        assert!(!covers("/a/b", "/a/*") && !covers("/a/b/c", "/a/b"));
    }
}
