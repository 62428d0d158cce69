//! The operators, on values whose types are known.
//!
//! All signed integers become `i64`. That is the same as long as the old ones do not overflow, so
//! what overflows on purpose is left out: `*` and the shifts.

use super::gap::{Gap, Translated};
use super::value::{Binding, Type, Value};

pub(super) fn prefix(operator: &str, value: Value) -> Translated<Value> {
    let (sign, value) = match (operator, value.type_, value.literal) {
        ("-", _, Some(number)) => return Ok(Value::integer(-number)),
        ("-", Type::Float, _) => ("-", value),
        ("-", Type::Integer | Type::Length, _) => ("-", value.to(Type::Integer)?),
        ("~", Type::Integer, _) => ("!", value),
        ("!", Type::Bool, _) => ("!", value),
        ("!", ..) => return binary("==", value, Value::integer(0)),
        _ => return Err(Gap::other()),
    };
    let code = format!("{sign}{}", value.inside(Binding::Prefix));
    Ok(Value::of(&[&value], code, value.type_).binding(Binding::Prefix))
}

pub(super) fn binary(operator: &str, left: Value, right: Value) -> Translated<Value> {
    match (left.type_, operator, right.literal) {
        (Type::MaybeState, ">=", Some(0)) => return binary("!=", left, Value::integer(-1)),
        (Type::MaybeState, "<", Some(0)) => return binary("==", left, Value::integer(-1)),
        _ => {}
    }
    let common = common_type(&left, &right);
    let is_number = common.is_some_and(|type_| type_.is_integer() || type_ == Type::Float);
    let divides_safely = right.literal.is_some_and(|divisor| divisor > 0);
    let (binding, operands) = match (operator, common) {
        ("||", _) => (Binding::Or, Type::Bool),
        ("&&", _) => (Binding::And, Type::Bool),
        ("==" | "!=", Some(Type::Text | Type::String | Type::Constant)) => return Err(Gap::other()),
        ("==" | "!=", Some(type_)) => (Binding::Comparison, type_),
        // rustc warns of `length >= 0`.
        ("<" | ">" | "<=" | ">=", Some(type_)) if is_number => {
            let has_zero = [left.literal, right.literal].contains(&Some(0));
            let is_signed = has_zero && type_.is_integer();
            (
                Binding::Comparison,
                if is_signed { Type::Integer } else { type_ },
            )
        }
        ("+" | "-", Some(Type::Float)) => (Binding::Sum, Type::Float),
        ("*" | "/", Some(Type::Float)) => (Binding::Product, Type::Float),
        ("+", Some(type_)) if is_number => (Binding::Sum, type_),
        ("-", Some(Type::Integer | Type::Length)) => (Binding::Sum, Type::Integer),
        ("/" | "%", Some(type_)) if type_.is_integer() && divides_safely => {
            (Binding::Product, type_)
        }
        ("&" | "|" | "^", Some(type_ @ (Type::Integer | Type::Bool))) => (Binding::Bits, type_),
        _ => return Err(Gap::other()),
    };
    if let ("+" | "-", Some(a), Some(b)) = (operator, left.literal, right.literal) {
        let sum = i32::try_from(if operator == "+" { a + b } else { a - b });
        return sum
            .map(|sum| Value::integer(sum.into()))
            .map_err(|_| Gap::other());
    }
    let (left, right) = (left.to(operands)?, right.to(operands)?);
    let chains = left.binding == binding && !matches!(binding, Binding::Comparison | Binding::Bits);
    let left_code = match operator {
        _ if chains => left.code.clone(),
        // In `a as i64 < b`, the `<` would start the arguments of a type.
        "<" if left.code.ends_with(" as i64") || left.code.ends_with(" as f64") => {
            format!("({})", left.code)
        }
        _ => left.inside(binding),
    };
    let code = format!("{left_code} {operator} {}", right.inside(binding));
    let type_ = if binding <= Binding::Comparison {
        Type::Bool
    } else {
        operands
    };
    Ok(Value::of(&[&left, &right], code, type_).binding(binding))
}

/// `condition ? then : otherwise`.
pub(super) fn choice(condition: Value, then: Value, otherwise: Value) -> Translated<Value> {
    let type_ = common_type(&then, &otherwise).ok_or_else(Gap::other)?;
    let (then, otherwise) = (then.to(type_)?, otherwise.to(type_)?);
    let code = format!(
        "if {} {{ {} }} else {{ {} }}",
        condition.code, then.code, otherwise.code
    );
    Ok(Value::of(&[&condition, &then, &otherwise], code, type_).binding(Binding::If))
}

/// The type that both can take. A signed variable and an unsigned one have none.
fn common_type(left: &Value, right: &Value) -> Option<Type> {
    let one_way = |a: &Value, b: &Value| match (a.type_, b.type_, b.literal) {
        (a, b, _) if a == b => Some(a),
        (Type::Float, b, _) if b.is_integer() => Some(Type::Float),
        (Type::Length | Type::Unsigned, _, Some(0..)) => Some(a.type_),
        (Type::Bool, _, Some(0 | 1)) | (Type::State, _, Some(0)) => Some(a.type_),
        (Type::MaybeState, Type::State, _) | (Type::MaybeState, _, Some(-1 | 0)) => Some(a.type_),
        (Type::Unsigned, Type::Length, _) => Some(Type::Unsigned),
        _ => None,
    };
    let mixed = match (left.type_, right.type_) {
        (Type::Integer, Type::Length | Type::Bool) | (Type::Length | Type::Bool, Type::Integer) => {
            Some(Type::Integer)
        }
        _ => None,
    };
    one_way(left, right).or(one_way(right, left)).or(mixed)
}
