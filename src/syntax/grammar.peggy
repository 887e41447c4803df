// The language of spec/reference/language.md. `parse.ts` supplies the helpers in `options`.
// Chains of actions and of `not`s are loops, so only brackets and processes use the call stack.
// A text is read as `Plain` if it can be, straight into the paper's types. Any other is read again as
// `Symbolic`, where every number is an expression, into the tree of `written-tree.ts`.

{{
  const TYPE_KEYWORDS = new Set(['end', 'rec', 'dual', 'type', 'system', 'process']);
  const GUARD_KEYWORDS = new Set(['true', 'false', 'not', 'and', 'or']);
  const PROCESS_KEYWORDS = new Set([
    ...['set', 'if', 'then', 'else', 'delay', 'def', 'in', 'new', 'after', 'error'],
    ...['type', 'system', 'process'],
  ]);

  const MAX_SORT_DEPTH = 32;

  const comparison = (term, operator, constant) => Object.assign({ kind: 'compare', operator, constant }, term);
  const followedBy = (action, type) => Object.assign(action, { continuation: type ?? { kind: 'end' } });
}}

{
  const { locate, readNumber, refuse, bareName, canonicalName, deeper, MIRRORED } = options;
  const { NOTHING, datum, numeral, linear, parallel } = options;
  const { isDeclared, checkNoRemainder } = options;
  // Only an editor listens. See `Listener` in parse.ts.
  const { listener } = options;
  const { symbolic, quantity, computed } = options;

  const bounded = (left, operator, right) =>
    symbolic ? { kind: 'relation', left, operator, right } : comparison(left, operator, right);
  const arithmetic = (first, rest) => (rest.length === 0 ? first : { kind: 'chain', first, rest });

  let sortDepth = 0;

  function spanned(guard, start = offset()) {
    listener?.guard(guard, start, range().end);
    return guard;
  }

  const connect = (kind, operands) => (operands.length === 1 ? operands[0] : spanned({ kind, operands }));

  // Protocols repeat a few guards many times. One object for each lets later work be done once.
  const timings = new Map();
  function shared(timing, spelling) {
    if (listener) return timing;
    if (!timings.has(spelling)) timings.set(spelling, timing);
    return timings.get(spelling);
  }

  // A segment that is a type by itself, and starts where the current match does.
  function whole(type) {
    type.at = locate(offset());
    return { type, at: type.at };
  }

  // A lone action or a binder takes the rest of the chain as its continuation.
  function chain(segments) {
    return segments.reduceRight((rest, { action, variable, type, at }) => {
      if (action) {
        listener?.choice?.(at, locate(range().end));
        return { kind: 'choice', options: [followedBy(action, rest)], at };
      }
      if (variable) {
        if (!rest) refuse('syntax', `expected "." and a type after "rec ${variable}"`, at);
        return { kind: 'rec', variable, body: rest, at };
      }
      if (rest) refuse('syntax', 'only an action or a "rec" can be followed by "."', at);
      return type;
    }, null);
  }
}

File
  = _ declarations:(@Declaration Semicolon?)+ { return { declarations, bare: false }; }
  / _ at:Here left:Type right:(Bar @Type)? Semicolon? {
      const body = right ? { kind: 'system', left, right } : { kind: 'type', type: left };
      return { declarations: [{ ...body, name: bareName, at }], bare: true };
    }
  / _ { return { declarations: [], bare: false }; }

TypeText = _ @Type

GuardText = _ @Guard

ExpressionText = _ @Expression

Declaration
  = TYPE at:Here name:TypeName "=" _ type:Type { return { kind: 'type', name, type, at }; }
  / Symbolic TYPE at:Here name:TypeName "(" _ parameters:Clock|1.., "," _| ")" _ "=" _ type:Type {
      return { kind: 'template', name, parameters, type, at };
    }
  / Symbolic TYPE at:Here name:TypeName "(" _ values:Number|1.., "," _| ")" _ "=" _ type:Type {
      return { kind: 'instance', name, values, type, at };
    }
  / Symbolic CONST at:Here name:ConstantName "=" _ value:Expression { return { kind: 'const', name, value, at }; }
  / SYSTEM at:Here name:TypeName "=" _ left:Type Bar right:Type {
      return { kind: 'system', name, left, right, at };
    }
  / PROCESS at:Here name:Identifier claim:Annotation? "=" _ process:Process {
      return { kind: 'process', name, process, claim, at };
    }
  / &(TypeName "=" _ TypeStart) at:Here name:TypeName "=" _ left:Type right:(Bar @Type)? {
      return right ? { kind: 'system', name, left, right, at } : { kind: 'type', name, type: left, at };
    }

// Where the keyword is left out, only this shows that a type follows.
TypeStart = [!?{] / Binder / END / DUAL

Annotation = ":" _ type:Type ON endpoint:Identifier { return { type, endpoint }; }

// Types

Type = segments:Segment|1.., "." _| { return chain(segments); }

Segment
  = action:Action { return { action, at: action.at }; }
  / "{" _ options:Option|.., "," _| ("," _)? "}" _ {
      listener?.choice?.(locate(offset()), locate(range().end));
      return whole({ kind: 'choice', options });
    }
  / variable:Binder { return { variable, at: locate(offset()) }; }
  / Symbolic &IF IF test:Guard THEN yes:Branching ELSE no:Branching { return whole({ kind: 'if', test, yes, no }); }
  / Symbolic name:TypeName &"(" "(" _ values:Expression|1.., "," _| ")" _ {
      return whole({ kind: 'call', name, values });
    }
  / name:TypeName { return whole({ kind: 'name', name }); }
  / END { return whole({ kind: 'end' }); }
  / DUAL "(" _ operand:Type ")" _ { return whole({ kind: 'dual', operand }); }
  / "(" _ type:Type ")" _ { return { type, at: locate(offset()) }; }

Branching = &{ return deeper(1, offset(), '"if"s'); } @type:Type? &{ return deeper(-1) && type; }

Binder
  = REC @TypeName
  / Mu @TypeName &"."

Option = action:Action continuation:("." _ @Type)? { return followedBy(action, continuation); }

Action
  = direction:(Send / Receive) _ label:Label payload:Payload? gap:Offset timing:(@Timing _)? {
      const action = {
        direction,
        label,
        payload: payload ?? { kind: 'sort', name: 'None' },
        guard: timing?.guard ?? { kind: 'true' },
        resets: timing?.resets ?? [],
        at: locate(offset()),
      };
      listener?.action(action, gap);
      return action;
    }

Payload
  = OpenAngle name:Sort CloseAngle { return { kind: 'sort', name }; }
  / OpenAngle "(" _ guard:Guard "," _ type:Type ")" _ CloseAngle {
      return { kind: 'session', guard, type };
    }

Timing = "(" _ guard:Guard resets:("," _ @Resets)? ")" { return shared({ guard, resets }, text()); }
  / "(" _ resets:OnlyResets ")" { return { resets }; }

OnlyResets = &[{∅] @Resets

Resets
  = "{" _ @Reset|.., "," _| ("," _)? "}" _
  / NoClocks { return []; }

// In `{x' = 0}` the prime may stand for the next value of x.
Reset = @clock:Clock (!(&{ return clock.endsWith("'"); } "=") ToZero)?
ToZero "blank space" = (":=" / "<-" / [=←↦]) _ "0" ("." "0"+)? ![0-9./_] _

// Processes

Process = first:Step rest:(@Here Bar @Step)* {
  return parallel([first, ...rest.map(([, part]) => part)], rest.map(([at]) => at));
}

Step = at:Here &{ return deeper(1, offset()); } step:Prefixed? &{ return deeper(-1) && step; } {
  return step.at ? step : Object.assign(step, { at });
}

Prefixed
  = "0" !NamePart _ { return { kind: 'stop' }; }
  / ERROR { return { kind: 'error' }; }
  / SET "(" _ timer:Clock ")" _ next:Next { return { kind: 'set', timer, next }; }
  / IF guard:Guard THEN yes:Process ELSE no:Step { return { kind: 'if', guard, yes, no }; }
  / DELAY "(" _ head:Duration ")" _ next:Next { return { ...head, next }; }
  / DEF name:Identifier parameters:Parameters "=" _ body:Process IN next:Step {
      return { kind: 'def', definition: { name, parameters, body }, next };
    }
  / NEW p:Identifier q:Identifier "." _ next:Step { return { kind: 'new', ends: [p, q], next }; }
  / "(" _ @Process ")" _
  / endpoint:Identifier Send _ label:Label value:(OpenAngle @Value CloseAngle)? next:Next {
      return { kind: 'send', endpoint, label, value: value ?? NOTHING, next };
    }
  / endpoint:Identifier Receive _ head:Pattern next:Next {
      return { kind: 'receive', endpoint, branches: [{ ...head, next }], timeout: null };
    }
  / endpoint:Identifier Receive _ "{" _ branches:Branch|.., "," _| ("," _)? "}" _ timeout:Timeout? {
      return { kind: 'receive', endpoint, branches, timeout };
    }
  / name:Identifier actual:Arguments { return { kind: 'call', name, actual }; }

Next = next:("." _ @Step)? { return next ?? { kind: 'stop' }; }

Duration
  = duration:(Plain @Number / Symbolic @Expression) &")" { return { kind: 'delay', duration }; }
  / guard:Guard { return { kind: 'vague-delay', guard }; }

Pattern = at:Here label:Label binder:(OpenAngle @Identifier CloseAngle)? { return { label, binder, at }; }

Branch = head:Pattern ":" _ next:Process { return { ...head, next }; }

Timeout = AFTER inclusive:(("<=" / "≤") _)? after:(INFINITY { return null; } / Plain @Linear / Symbolic @Expression) ":" _ next:Step {
  return { after, inclusive: inclusive !== null, next };
}

Linear = first:(Minus? Summand) rest:((Minus / "+" _ { return null; }) Summand)* {
  return linear([first, ...rest].map(([minus, summand]) => ({ ...summand, negated: minus !== null })));
}

Summand
  = factor:Number timer:("*" _ @Clock)? { return { factor, timer }; }
  / timer:Clock { return { factor: null, timer }; }

Parameters = lists:("(" _ @Names @(";" _ @Clocks)? @(";" _ @Names)? ")" _)? {
  return { values: lists?.[0] ?? [], timers: lists?.[1] ?? [], endpoints: lists?.[2] ?? [] };
}

Arguments = lists:([(⟨] _ @Value|.., "," _| @(";" _ @Clocks)? @(";" _ @Names)? [)⟩] _)? {
  return { values: lists?.[0] ?? [], timers: lists?.[1] ?? [], endpoints: lists?.[2] ?? [] };
}

Names = Identifier|.., "," _|
Clocks = Clock|.., "," _|

Value
  = Literal
  / sort:Sort "(" _ inner:Literal? ")" _ { return datum(sort, `${sort}(${inner?.text ?? ''})`); }
  / Symbolic sort:Sort "(" _ value:Expression ")" _ { return computed(value, sort); }
  / Symbolic value:Expression { return computed(value); }
  / name:Identifier { return { kind: 'name', name }; }

Literal
  = Plain number:Number { return numeral(number); }
  / TRUE { return datum('Bool', 'true'); }
  / FALSE { return datum('Bool', 'false'); }
  / quoted:Text { return datum('String', quoted); }

// Guards

Guard = operands:Conjunction|1.., OR| { return connect('or', operands); }

Conjunction = operands:Negation|1.., AND| { return connect('and', operands); }

Negation = nots:NOT* guard:(Bracketed / Atom) {
  return nots.reduceRight((operand, start) => spanned({ kind: 'not', operand }, start), guard);
}

Bracketed = "(" _ guard:Guard ")" _ {
  listener?.brackets(guard, offset(), range().end);
  return guard;
}

Atom
  = TRUE { return spanned({ kind: 'true' }); }
  / FALSE { return spanned({ kind: 'false' }); }
  / Symbolic @Relation
  / Plain term:Term a:Offset operator:Operator b:Offset constant:Number {
      const only = comparison(term, operator, constant);
      listener?.comparison(only, [offset(), a, b, range().end], false);
      return only;
    }
  / Plain constant:Number a:Offset operator:Operator b:Offset term:Term c:Offset rest:(Chained Offset Number / Below Unbounded { return null; })? {
      const first = comparison(term, MIRRORED[operator], constant);
      listener?.comparison(first, [offset(), a, b, rest ? c : range().end], true);
      if (!rest) return first;
      const second = comparison(term, rest[0], rest[2]);
      listener?.comparison(second, [b, c, rest[1], range().end], false);
      return spanned({ kind: 'and', operands: [first, second] });
    }
  / Measured Below Unbounded { return spanned({ kind: 'true' }); }
  / Measured Above Unbounded { return spanned({ kind: 'false' }); }
  / term:Measured Within open:[[(] _ low:Bound "," _ high:(Unbounded { return null; } / Bound) close:[\])] _ {
      const from = bounded(term, open === '[' ? '>=' : '>', low);
      if (!high) return spanned(from);
      return spanned({ kind: 'and', operands: [from, bounded(term, close === ']' ? '<=' : '<', high)] });
    }
  / kind:OtherTruth { return spanned({ kind }); }

// After a comparison, `=>` may well be an implication.
Chained = !"=>" @Operator

Measured = Plain @Term / Symbolic @Expression
Bound = Plain @Number / Symbolic @Expression

Term = clock:Clock minus:(Minus @Clock)? { return minus === null ? { clock } : { clock, minus }; }

Relation
  = left:Expression a:Offset operator:Operator b:Offset right:Expression c:Offset rest:(Chained Offset Expression / Below Unbounded { return null; })? {
      const first = { kind: 'relation', left, operator, right };
      listener?.comparison(first, [offset(), a, b, rest ? c : range().end], false);
      if (!rest) return first;
      const second = { kind: 'relation', left: right, operator: rest[0], right: rest[2] };
      listener?.comparison(second, [b, c, rest[1], range().end], false);
      return spanned({ kind: 'and', operands: [first, second], isRange: true });
    }

// Expressions. What only a lookahead tries is not listed as expected in a syntax error.

Expression = first:Product rest:(&[-−+] !Dashes at:Here sign:. _ operand:Product {
  return { operator: sign === '+' ? '+' : '-', operand, at };
})* { return arithmetic(first, rest); }

// `5 -- 3` may be 5 and a comment. A plain timeout has always read `x --1` as a sum.
Dashes = "--" !([0-9] &{ return /\bafter\b[^:]*$/.test(input.slice(Math.max(0, offset() - 200), offset())); })

Product = first:Signed rest:(&[*/] at:Here operator:. _ operand:Signed { return { operator, operand, at }; })* {
  return arithmetic(first, rest);
}

Signed = minus:(&Minus Minus)? operand:Operand {
  checkNoRemainder(offset(), range().end);
  return minus ? { kind: 'negative', operand, at: locate(offset()) } : operand;
}

Operand
  = Quantity
  / !Unbounded name:ConstantName { return { kind: 'name', name, at: locate(offset()) }; }
  / &"(" "(" _ operand:Expression ")" _ { return { kind: 'brackets', operand, at: locate(offset()) }; }

// `1/2min` is half a minute. Any other `/` divides, from the left.
Quantity "a number" = literal:$(Decimal ("/" Decimal &Unit)?) unit:Unit? _ {
  return quantity(literal, readNumber(literal, offset()), unit, locate(offset()));
}

Unit = [ \t]* @$("ms" / "min" / "s" / "h" / "d") !NamePart

Plain = !{ return symbolic; }
Symbolic = &{ return symbolic; }

// Tokens. Each takes the blank space after it.

Operator "a comparison"
  = ("<=" / "≤" / "=<") _ { return '<='; }
  / (">=" / "≥" / "=>") _ { return '>='; }
  / ("!==" / "!=" / "≠" / "<>" / "/=" / "~=" / "=\u0338" / "\u0338=") _ { return '!='; }
  / ("===" / "==" / "=") _ { return '='; }
  / @("<" / ">") _

Number "a number"
  = literal:$([-−]? Decimal ([ \t]* "/" [ \t]* Decimal)?) _ {
      checkNoRemainder(offset(), range().end);
      return readNumber(literal, offset());
    }

Digits = [0-9]+ ("_" [0-9]+)*
Decimal = (Digits ("." Digits)? / "." Digits) ([eE] [-−+]? [0-9]+)?

TypeName "a type name" = @name:Name !{ return TYPE_KEYWORDS.has(name); }
Clock "a clock" = @name:Name !{ return GUARD_KEYWORDS.has(name); }
ConstantName "a name" = Clock
Sort "a sort" = name:SortName suffixes:SortSuffix* { return name + suffixes.join(''); }
SortName = first:Name rest:(("." / "::") Name)* { return first + rest.flat().join(''); }
SortSuffix
  = &{ return sortDepth < MAX_SORT_DEPTH; } open:SortOpens sorts:SortArgument|.., "," _| &{ sortDepth--; return true; }
    close:[>⟩\]] _ &{ return open === '[' ? close === ']' : close !== ']' && sorts.length > 0; } {
      return open === '[' ? `[${sorts}]` : `<${sorts}>`;
    }
SortOpens = open:[<⟨[] _ { sortDepth++; return open; }
SortArgument = Sort / @$[0-9]+ _
Identifier "a name" = @name:Name !{ return PROCESS_KEYWORDS.has(name); }
Text "a string" = @$('"' ([^"\\\r\n] / "\\" [^\r\n])* '"') _
Label "a label" = label:$(NamePart Inner* LabelPart*) _ { return canonicalName(label); }
// In `p!2.0` the 0 is a process.
LabelPart
  = "-" NamePart Inner*
  / "." &{ return /\d/.test(input[offset() - 2]); } !("0" ![0-9] !("." [0-9])) [0-9]+ !NamePart

Name = name:$(Letter Inner*) _ { return canonicalName(name); }
// Unicode's classes are slow to build, so only a character past ASCII is tried on them.
Letter = [a-zA-Z_] / c:NotAscii &{ return /\p{L}/u.test(c); }
NamePart = [a-zA-Z0-9_'] / c:NotAscii &{ return /[\p{L}\p{M}\p{N}′″]/u.test(c); }
Inner = [a-zA-Z0-9_'] / &NotAscii (NamePart / [\u200C\u200D\u00AD\u200B\u2060\uFEFF])
NotAscii = &{ return input.charCodeAt(offset()) > 0x7f; } @[^]u

TYPE '"type"' = "type" !NamePart _
CONST '"const"' = "const" !NamePart _
SYSTEM '"system"' = "system" !NamePart _
PROCESS '"process"' = "process" !NamePart _
ON '"on"' = "on" !NamePart _
SET '"set"' = "set" !NamePart _
IF '"if"' = "if" !NamePart _
THEN '"then"' = "then" !NamePart _
ELSE '"else"' = "else" !NamePart _
DELAY '"delay"' = "delay" !NamePart _
DEF '"def"' = "def" !NamePart _
IN '"in"' = "in" !NamePart _
NEW '"new"' = "new" !NamePart _
AFTER '"after"' = "after" !NamePart _
ERROR '"error"' = "error" !NamePart _
INFINITY '"inf"' = (("infinity" / "inf") !NamePart / "∞") _
END '"end"' = "end" !NamePart _
REC '"rec"' = "rec" !NamePart _
Mu '"rec"' = ([μµ] / "mu" !Inner) _
DUAL '"dual"' = "dual" !NamePart _
TRUE '"true"' = "true" !NamePart _
FALSE '"false"' = "false" !NamePart _
NOT '"not"' = ("not" !NamePart / [¬!~] !"=" / ("NOT" / "Not") !Inner &(_ !"!=" (Letter / [0-9(!¬]))) _ { return offset(); }
AND '"and"' = ("and"i !NamePart / "&&" / [∧&] / "/\\") _
OR '"or"' = ("or"i !NamePart / "||" / [∨|] / "\\/") _
NoClocks '"∅"' = [∅Ø] _
Send '"!"' = "!"
Receive '"?"' = "?"
Bar '"|"' = "|" _
Minus '"-"' = [-−] _
OpenAngle '"<"' = [<⟨] _
CloseAngle '">"' = [>⟩] _

// Other notations. No message offers them, and so they go by the name that messages leave out.
Semicolon "blank space" = ";" _
Within "blank space" = ("in"i !NamePart / "∈") _
Below "blank space" = ("<=" / "=<" / "!=" / [<≤≠]) _
Above "blank space" = (">=" / "==" / [>≥=]) _
Unbounded "blank space"
  = "+"? "∞" _
  / word:$("infinity"i / "infty" / "inf"i) !Inner _ !{ return isDeclared(word); }
OtherTruth "blank space"
  = ("true"i !Inner / "⊤") _ { return 'true'; }
  / ("false"i !Inner / "⊥") _ { return 'false'; }

Here = "" { return locate(offset()); }
Offset = "" { return offset(); }

// Comments are spaces by now, and a literal reads those faster than a class.
_ "blank space" = " "* ([\t\r\n\u00AD\u200B\u200E\u200F\u2060\uFEFF] " "*)*
