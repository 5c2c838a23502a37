grammar Express

// EXPRESS (ISO 10303-11:2004, annex A), left-factored for LL(2).
//
// The entry rule is one top-level unit; source-file.ts holds the units of a file in the order of `schema_decl`.
// A name is a plain node and never a Langium cross-reference: model/ resolves it. The built-in functions,
// procedures and constants are names too. A comment that starts with "expected:" words a rule for syntax errors.

/** expected: a declaration */
entry UnitNode:
    SchemaHead | SchemaEnd | InterfaceSpec | ConstantBlock | RuleDecl | Declaration;

// Schemas and interfaces

SchemaHead:
    'SCHEMA' name=Name version=StringLiteral? ';';

SchemaEnd:
    keyword='END_SCHEMA' ';';

InterfaceSpec:
    mode=('USE' | 'REFERENCE') 'FROM' schema=Name ('(' items+=InterfaceItem (',' items+=InterfaceItem)* ')')? ';';

InterfaceItem:
    name=Name ('AS' alias=Name)?;

ConstantBlock:
    'CONSTANT' constants+=ConstantDecl+ 'END_CONSTANT' ';';

/** expected: a constant */
ConstantDecl:
    name=Name ':' type=TypeSpec ':=' value=Expression ';';

/** expected: a declaration */
Declaration:
    EntityDecl | TypeDecl | FunctionDecl | ProcedureDecl | SubtypeConstraintDecl;

// Entities

EntityDecl:
    'ENTITY' name=Name
    (
        abstract?='ABSTRACT' ('SUPERTYPE' ('OF' '(' subtypes=SupertypeExpression ')')?)?
        | 'SUPERTYPE' 'OF' '(' subtypes=SupertypeExpression ')'
    )?
    ('SUBTYPE' 'OF' '(' supertypes+=Name (',' supertypes+=Name)* ')')? ';'
    explicit+=ExplicitAttribute*
    ('DERIVE' derived+=DerivedAttribute+)?
    ('INVERSE' inverse+=InverseAttribute+)?
    ('UNIQUE' uniqueRules+=UniqueRule+)?
    ('WHERE' whereRules+=DomainRule+)?
    'END_ENTITY' ';';

/** expected: an attribute */
ExplicitAttribute:
    heads+=AttributeHead (',' heads+=AttributeHead)* ':' optional?='OPTIONAL'? type=TypeSpec ';';

/** expected: an attribute */
DerivedAttribute:
    head=AttributeHead ':' type=TypeSpec ':=' value=Expression ';';

/** expected: an attribute */
InverseAttribute:
    head=AttributeHead ':' type=InverseType 'FOR' (owner=Name '.')? attribute=Name ';';

/** expected: an entity, or a SET or BAG of one */
InverseType infers TypeSpec:
    InverseAggregate | Name;

InverseAggregate infers AggregateSpec:
    form=('SET' | 'BAG') bounds=Bounds? 'OF' element=Name;

/** expected: the name of an attribute */
AttributeHead:
    'SELF' '\\' group=Name '.' name=Name ('RENAMED' renamed=Name)? | name=Name;

/** expected: a uniqueness rule */
UniqueRule:
    (label=Name ':')? attributes+=UniqueAttribute (',' attributes+=UniqueAttribute)* ';';

UniqueAttribute:
    ('SELF' '\\' group=Name '.')? name=Name;

/** expected: a rule */
DomainRule:
    (label=Name ':')? condition=Expression ';';

SubtypeConstraintDecl:
    'SUBTYPE_CONSTRAINT' name=Name 'FOR' entity=Name ';'
    (abstract?='ABSTRACT' 'SUPERTYPE' ';')?
    ('TOTAL_OVER' '(' totalOver+=Name (',' totalOver+=Name)* ')' ';')?
    (subtypes=SupertypeExpression ';')?
    'END_SUBTYPE_CONSTRAINT' ';';

SupertypeExpression:
    SupertypeFactor ({infer SubtypeCombination.operands+=current} operator='ANDOR'
    operands+=SupertypeFactor ('ANDOR' operands+=SupertypeFactor)*)?;

SupertypeFactor infers SupertypeExpression:
    SupertypeTerm ({infer SubtypeCombination.operands+=current} operator='AND'
    operands+=SupertypeTerm ('AND' operands+=SupertypeTerm)*)?;

/** expected: the name of a subtype, or ONEOF */
SupertypeTerm infers SupertypeExpression:
    OneOf | '(' SupertypeExpression ')' | Name;

OneOf infers SubtypeCombination:
    operator='ONEOF' '(' operands+=SupertypeExpression (',' operands+=SupertypeExpression)* ')';

// Types

TypeDecl:
    'TYPE' name=Name '=' underlying=UnderlyingType ';' ('WHERE' whereRules+=DomainRule+)? 'END_TYPE' ';';

/** expected: a type */
UnderlyingType:
    EnumerationSpec | SelectSpec | TypeSpec;

EnumerationSpec:
    extensible?='EXTENSIBLE'? 'ENUMERATION'
    (
        'OF' '(' members+=Name (',' members+=Name)* ')'
        | 'BASED_ON' base=Name ('WITH' '(' members+=Name (',' members+=Name)* ')')?
    )?;

SelectSpec:
    (extensible?='EXTENSIBLE' genericEntity?='GENERIC_ENTITY'?)? 'SELECT'
    (
        '(' members+=Name (',' members+=Name)* ')'
        | 'BASED_ON' base=Name ('WITH' '(' members+=Name (',' members+=Name)* ')')?
    )?;

// Stands for both `instantiable_type` and `parameter_type`; checks/ tells where a generalized type is not allowed.
/** expected: a type */
TypeSpec:
    SimpleSpec | AggregateSpec | GenericSpec | Name;

SimpleSpec:
    keyword=('STRING' | 'BINARY') ('(' width=SimpleExpression ')' fixed?='FIXED'?)?
    | keyword='REAL' ('(' width=SimpleExpression ')')?
    | keyword=('INTEGER' | 'NUMBER' | 'BOOLEAN' | 'LOGICAL');

AggregateSpec:
    (
        form=('SET' | 'BAG') bounds=Bounds? 'OF'
        | form='LIST' bounds=Bounds? 'OF' unique?='UNIQUE'?
        | form='ARRAY' bounds=Bounds? 'OF' optional?='OPTIONAL'? unique?='UNIQUE'?
        | form='AGGREGATE' (':' label=Name)? 'OF'
    ) element=TypeSpec;

Bounds:
    '[' lower=SimpleExpression ':' upper=SimpleExpression ']';

GenericSpec:
    keyword=('GENERIC' | 'GENERIC_ENTITY') (':' label=Name)?;

// Algorithms

FunctionDecl:
    'FUNCTION' name=Name ('(' parameters+=FunctionParameters (';' parameters+=FunctionParameters)* ')')?
    ':' result=TypeSpec ';'
    declarations+=Declaration* constants=ConstantBlock? locals=LocalBlock?
    body+=Statement+
    'END_FUNCTION' ';';

ProcedureDecl:
    'PROCEDURE' name=Name ('(' parameters+=ParameterGroup (';' parameters+=ParameterGroup)* ')')? ';'
    declarations+=Declaration* constants=ConstantBlock? locals=LocalBlock?
    body+=Statement*
    'END_PROCEDURE' ';';

RuleDecl:
    'RULE' name=Name 'FOR' '(' populations+=Name (',' populations+=Name)* ')' ';'
    declarations+=Declaration* constants=ConstantBlock? locals=LocalBlock?
    body+=Statement*
    'WHERE' whereRules+=DomainRule+
    'END_RULE' ';';

FunctionParameters infers ParameterGroup:
    names+=Name (',' names+=Name)* ':' type=TypeSpec;

ParameterGroup:
    variable?='VAR'? names+=Name (',' names+=Name)* ':' type=TypeSpec;

LocalBlock:
    'LOCAL' groups+=LocalGroup+ 'END_LOCAL' ';';

/** expected: a variable */
LocalGroup:
    names+=Name (',' names+=Name)* ':' type=TypeSpec (':=' value=Expression)? ';';

// Statements

/** expected: a statement */
Statement:
    IfStatement | ReturnStatement | RepeatStatement | CaseStatement | AliasStatement | CompoundStatement
    | JumpStatement | NullStatement | ProcedureCall | Assignment;

IfStatement:
    'IF' condition=Expression 'THEN' body+=Statement+ ('ELSE' otherwise+=Statement+)? 'END_IF' ';';

ReturnStatement:
    keyword='RETURN' ('(' value=Expression ')')? ';';

RepeatStatement:
    'REPEAT' (variable=Name ':=' from=SimpleExpression 'TO' to=SimpleExpression ('BY' by=SimpleExpression)?)?
    ('WHILE' while=Expression)? ('UNTIL' until=Expression)? ';'
    body+=Statement+
    'END_REPEAT' ';';

CaseStatement:
    'CASE' selector=Expression 'OF' actions+=CaseAction* ('OTHERWISE' ':' otherwise=Statement)? 'END_CASE' ';';

/** expected: a case label */
CaseAction:
    labels+=Expression (',' labels+=Expression)* ':' statement=Statement;

AliasStatement:
    'ALIAS' variable=Name 'FOR' target=Target ';' body+=Statement+ 'END_ALIAS' ';';

CompoundStatement:
    'BEGIN' body+=Statement+ 'END' ';';

JumpStatement:
    keyword=('ESCAPE' | 'SKIP') ';';

NullStatement:
    keyword=';';

ProcedureCall:
    callee=Name ('(' arguments+=Expression (',' arguments+=Expression)* ')')? ';';

Assignment:
    target=Target ':=' value=Expression ';';

Target infers Expression:
    Name ({infer Qualified.base=current} qualifiers+=Qualifier+)?;

// Expressions. Operators of one precedence make one flat Operation, so a long sum is wide and not deep.

/** expected: an expression */
Expression:
    SimpleExpression ({infer Operation.first=current} steps+=RelationStep)?;

RelationStep infers Step:
    operator=('=' | '<>' | '<' | '>' | '<=' | '>=' | ':=:' | ':<>:' | 'IN' | 'LIKE') operand=SimpleExpression;

SimpleExpression infers Expression:
    Term ({infer Operation.first=current} steps+=AdditionStep+)?;

AdditionStep infers Step:
    operator=('+' | '-' | 'OR' | 'XOR') operand=Term;

Term infers Expression:
    Factor ({infer Operation.first=current} steps+=MultiplicationStep+)?;

MultiplicationStep infers Step:
    operator=('*' | '/' | 'DIV' | 'MOD' | 'AND' | '||') operand=Factor;

Factor infers Expression:
    SimpleFactor ({infer Operation.first=current} steps+=PowerStep)?;

PowerStep infers Step:
    operator='**' operand=SimpleFactor;

/** expected: an expression */
SimpleFactor infers Expression:
    AggregateInitializer | Interval | Query | Unary | Primary;

Unary:
    operator=('+' | '-' | 'NOT') operand=Primary;

/** expected: an expression */
Primary infers Expression:
    Parenthesized | Literal | StringLiteral | QualifiedFactor;

QualifiedFactor infers Expression:
    QualifiableFactor ({infer Qualified.base=current} qualifiers+=Qualifier+)?;

/** expected: an expression */
QualifiableFactor infers Expression:
    Self | Call | Name;

Parenthesized:
    '(' inner=Expression ')';

Self:
    keyword='SELF';

Call:
    callee=Name '(' (arguments+=Expression (',' arguments+=Expression)*)? ')';

Qualifier:
    AttributeQualifier | GroupQualifier | IndexQualifier;

AttributeQualifier:
    '.' name=Name;

GroupQualifier:
    '\\' name=Name;

IndexQualifier:
    '[' index=SimpleExpression (':' end=SimpleExpression)? ']';

AggregateInitializer:
    {infer AggregateInitializer} '[' (elements+=Element (',' elements+=Element)*)? ']';

Element:
    value=Expression (':' repetition=SimpleExpression)?;

Interval:
    '{' low=SimpleExpression lowOperator=('<' | '<=') item=SimpleExpression highOperator=('<' | '<=')
    high=SimpleExpression '}';

Query:
    'QUERY' '(' variable=Name '<*' source=SimpleExpression '|' condition=Expression ')';

Literal:
    text=(REAL_LITERAL | INTEGER_LITERAL | BINARY_LITERAL | 'TRUE' | 'FALSE' | 'UNKNOWN' | '?');

StringLiteral:
    text=(STRING_LITERAL | ENCODED_STRING_LITERAL);

Name:
    text=ID;

// lexer.ts reads these; it also nests remarks, which no regular expression can.
hidden terminal WHITE_SPACE: /\s+/;
hidden terminal EMBEDDED_REMARK: /\(\*[\s\S]*?\*\)/;
hidden terminal TAIL_REMARK: /--[^\n\r]*/;
terminal ID: /[a-zA-Z][a-zA-Z0-9_]*/;
terminal REAL_LITERAL: /[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?/;
terminal INTEGER_LITERAL: /[0-9]+/;
terminal BINARY_LITERAL: /%[01]+/;
terminal STRING_LITERAL: /'([^']|'')*'/;
terminal ENCODED_STRING_LITERAL: /"([0-9a-fA-F]{8})+"/;
