# awk -f compact.awk FILE.lua: prints the same program in fewer bytes, for a router's flash.
# Comments and spaces go, and variables get short names. Every token keeps its line, so a message
# about an installed file points at the same line of the source. Run it with LC_ALL=C.
BEGIN {
  split("and break do else elseif end false for function goto if in local nil not or repeat " \
    "return then true until while _ENV " \
    "_G _VERSION arg assert bit bit32 collectgarbage coroutine debug dofile error getfenv " \
    "getmetatable io ipairs jit load loadfile loadstring math next os package pairs pcall print " \
    "rawequal rawget rawlen rawset require select setfenv setmetatable string table tonumber " \
    "tostring type unpack utf8 warn xpcall", names)
  for (i in names) is_fixed[names[i]] = 1
  LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
}

{ rest = rest $0 "\n" }

function take(length_taken,    taken) {
  taken = substr(rest, 1, length_taken)
  rest = substr(rest, length_taken + 1)
  return taken
}

# After a match of an opening such as [==[.
function take_long_bracket(    closing) {
  closing = substr(rest, 1, RLENGTH)
  sub(/^--/, "", closing)
  gsub(/\[/, "]", closing)
  return take(index(rest, closing) + length(closing) - 1)
}

function add(text) {
  token[++count] = text
  breaks_before[count] = breaks
  breaks = ""
}

# `function A:b(` becomes `function A.b(self,`, so that self too can have a short name.
function spell_out_self(    i) {
  for (i = count - 2; token[i] ~ /^[.:]$/; i -= 2) continue
  if (token[count] != "(" || token[count - 2] != ":" || token[i] != "function") return
  token[count - 2] = "."
  add("self")
  if (rest !~ /^[ \t\n]*\)/) add(",")
}

function skip(text) {
  gsub(/[^\n]/, "", text)
  breaks = breaks text
}

function read_tokens() {
  while (rest != "") {
    if (match(rest, /^--\[=*\[/)) skip(take_long_bracket())
    else if (match(rest, /^([ \t\n]+|--[^\n]*)/)) skip(take(RLENGTH))
    else if (match(rest, /^\[=*\[/)) add(take_long_bracket())
    else if (match(rest, /^("([^"\\]|\\.)*"|'([^'\\]|\\.)*')/)) add(take(RLENGTH))
    else if (match(rest, /^[A-Za-z_][A-Za-z_0-9]*/)) add(take(RLENGTH))
    else if (match(rest, /^\.?[0-9]([0-9A-Za-z.]|[eE][-+])*/)) add(take(RLENGTH))
    else if (match(rest, /^(\.\.\.?|[=~<>]=)/)) add(take(RLENGTH))
    else {
      add(take(1))
      spell_out_self()
    }
  }
}

# Any name but a keyword, a standard global, a field and a key in a table's constructor.
function is_variable(i, enclosing) {
  if (token[i] !~ /^[A-Za-z_]/ || token[i] in is_fixed || token[i - 1] ~ /^[.:]$/) return 0
  return !(enclosing == "{" && token[i + 1] == "=")
}

function find_variables(    i, depth, opener) {
  for (i = 1; i <= count; i++) {
    if (token[i] ~ /^([{([]|function|do|if|repeat)$/) opener[++depth] = token[i]
    else if (token[i] ~ /^([])}]|end|until)$/) depth--
    else if (is_variable(i, opener[depth])) is_renamed[i] = 1
  }
}

# A comma before a closing brace, and the brackets round the name of a required module.
function drop_needless(    i) {
  for (i = 1; i <= count; i++) {
    if (token[i] == "," && token[i + 1] == "}") token[i] = ""
    if (token[i] == "(" && token[i + 1] ~ /^["']/ && token[i + 2] == ")" && token[i - 1] == "require")
      token[i] = token[i + 2] = ""
  }
}

function unused_name(    name, number) {
  do {
    name = ""
    for (number = ++names_made; number > 0; number = int((number - 1) / length(LETTERS)))
      name = name substr(LETTERS, (number - 1) % length(LETTERS) + 1, 1)
  } while (name in is_fixed)
  return name
}

function would_merge(left, right) {
  if (left ~ /[A-Za-z_0-9]$/ && right ~ /^[A-Za-z_0-9]/) return 1
  if (left ~ /^\.?[0-9]/ && right ~ /^\./ || left ~ /\.$/ && right ~ /^[.0-9]/) return 1
  return left == "-" && right == "-" || left == "[" && right ~ /^\[/
}

END {
  read_tokens()
  find_variables()
  drop_needless()
  for (i = 1; i <= count; i++) {
    if (i in is_renamed) {
      if (!(token[i] in short)) short[token[i]] = unused_name()
      token[i] = short[token[i]]
    }
    gap = breaks_before[i] == "" && would_merge(token[i - 1], token[i]) ? " " : breaks_before[i]
    printf "%s%s", gap, token[i]
  }
  print ""
}
