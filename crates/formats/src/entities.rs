//! The entities of HTML, which DOT and GML allow in their texts.

/// Runs of names, each with the character of its first. A dash stands for a character that has none.
const RUNS: [(char, &str); 13] = [
    ('"', "quot - - - amp apos"),
    ('<', "lt - gt"),
    (
        '\u{a0}',
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute \
         micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring \
         AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml \
         times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
         egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
         ugrave uacute ucirc uuml yacute thorn yuml",
    ),
    (
        'Α',
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon \
         Phi Chi Psi Omega",
    ),
    (
        'α',
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau \
         upsilon phi chi psi omega",
    ),
    ('–', "ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip"),
    ('€', "euro"),
    ('™', "trade"),
    ('←', "larr uarr rarr darr harr"),
    ('⇐', "lArr uArr rArr dArr hArr"),
    ('∀', "forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus"),
    ('∞', "infin - ang - - - - - - and or cap cup int"),
    ('≠', "ne equiv - - le ge"),
];

fn character(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(digits) => match digits.strip_prefix(['x', 'X']) {
            Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
            None => digits.parse().ok()?,
        },
        None if name == "-" => return None,
        None => RUNS.iter().find_map(|(first, names)| {
            Some(u32::from(*first) + names.split(' ').position(|known| known == name)? as u32)
        })?,
    };
    char::from_u32(code)
}

/// Replaces numeric entities, those of Latin-1 and Greek letters, and the usual signs. Others stay as they are spelled.
pub(crate) fn decode(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (character, rest) =
            piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest))).unwrap_or(('&', piece));
        out.push(character);
        out.push_str(rest);
    }
    out
}
