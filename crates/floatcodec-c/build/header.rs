//! Turns each declaration in the header into Rust that compiles only if the code agrees with it.
//!
//! This reads the few forms that the header uses, and refuses any other.

type Result<T> = std::result::Result<T, String>;

/// One assertion for each function, type and constant. It does not depend on comments or on the
/// names of parameters. A macro has no twin in Rust, so it becomes a comment.
pub fn assertions(header: &str) -> Result<Vec<String>> {
    let after_comments = header.split("/*").map(|part| part.split_once("*/").map_or(part, |p| p.1));
    let code: String = after_comments.collect();
    let macros = code.lines().filter(|line| line.starts_with("#define FC_"));
    let mut all: Vec<_> = macros.map(|line| format!("// {line}\n")).collect();

    let is_declaration = |line: &&str| !line.starts_with('#') && !line.starts_with("extern \"C\"");
    let code = code.lines().filter(is_declaration).collect::<Vec<_>>().join(" ");
    let mut depth = 0;
    let declarations = code.split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ';' && depth == 0
    });
    // What follows the last semicolon can only close `extern "C"`.
    for declaration in declarations.map(str::trim).filter(|text| !["}", ""].contains(text)) {
        if declaration.starts_with("enum") {
            let equalities = between(declaration, '{', '}')?.replace('=', "==");
            let constants = equalities.split(',').map(str::trim);
            all.extend(constants.map(|equality| format!("const _: () = assert!({equality});\n")));
        } else {
            all.push(assertion(declaration)?);
        }
    }
    Ok(all)
}

fn assertion(declaration: &str) -> Result<String> {
    if let Some(rest) = declaration.strip_prefix("typedef struct ") {
        let name = type_name(rest.split(' ').next().unwrap_or(rest))?;
        match between(declaration, '{', '}') {
            Ok(body) => layout(&name, body),
            Err(_) => Ok(format!("const _: usize = size_of::<{name}>();\n")),
        }
    } else if let Some(rest) = declaration.strip_prefix("typedef ") {
        let (name, signature) = function(&rest.replacen("(*", "", 1).replacen(')', "", 1))?;
        Ok(format!("const _: Option<{signature}> = {}::None;\n", type_name(&name)?))
    } else {
        let (name, signature) = function(declaration)?;
        Ok(format!("const _: {signature} = {name};\n"))
    }
}

/// Asserts that a struct has exactly these members, with their types and offsets.
fn layout(name: &str, body: &str) -> Result<String> {
    let (mut members, mut copies, mut offsets) = (String::new(), String::new(), String::new());
    for member in body.split_terminator(';').filter(|member| !member.trim().is_empty()) {
        let (member, kind) = variable(member)?;
        members += &format!("{member}: {kind}, ");
        copies += &format!("{member}: declared.{member}, ");
        offsets +=
            &format!("assert!(offset_of!(Declared, {member}) == offset_of!({name}, {member}));\n");
    }
    Ok(format!(
        "const _: fn() = {{\n#[repr(C)]\nstruct Declared {{ {members} }}\n{offsets}\
         || {{ let _ = |declared: Declared| {name} {{ {copies} }}; }}\n}};\n"
    ))
}

/// The name of a function, and the Rust type of a pointer to it.
fn function(declaration: &str) -> Result<(String, String)> {
    let (name, result) = variable(declaration.split('(').next().unwrap_or(declaration))?;
    let parameters = between(declaration, '(', ')')?.split(',').filter(|&text| text != "void");
    let types = parameters.map(|text| Ok(variable(text)?.1)).collect::<Result<Vec<_>>>()?;
    let result = if result == "c_void" { String::new() } else { format!(" -> {result}") };
    Ok((name, format!("unsafe extern \"C\" fn({}){result}", types.join(", "))))
}

/// The name and the Rust type of a declarator such as `const char *name` or `char text[8]`.
fn variable(text: &str) -> Result<(String, String)> {
    let words: Vec<_> = text.split([' ', '*', '[', ']']).filter(|word| !word.is_empty()).collect();
    let (name, kind) = match (&words[..], text.matches('*').count()) {
        (["const", base, name], 1) => (name, format!("*const {}", type_name(base)?)),
        ([base, name], 1) => (name, format!("*mut {}", type_name(base)?)),
        ([base, name], 0) => (name, type_name(base)?),
        ([base, name, length], 0) => (name, format!("[{}; {length}]", type_name(base)?)),
        _ => return Err(format!("cannot read the declaration `{text}`")),
    };
    Ok((name.to_string(), kind))
}

fn type_name(name: &str) -> Result<String> {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    Ok(match name {
        "void" | "char" | "int" => format!("c_{name}"),
        "float" => "f32".into(),
        "double" => "f64".into(),
        "size_t" => "usize".into(),
        _ if name.starts_with("uint") => name.replace("uint", "u").replace("_t", ""),
        _ if name.starts_with("int") => name.replace("int", "i").replace("_t", ""),
        _ if name.starts_with("fc_") => name.split('_').map(capitalised).collect(),
        _ => return Err(format!("unknown type `{name}`")),
    })
}

fn between(text: &str, open: char, close: char) -> Result<&str> {
    let inside = text.split_once(open).and_then(|(_, rest)| rest.rsplit_once(close));
    Ok(inside.ok_or_else(|| format!("`{text}` has no {open}{close}"))?.0)
}
