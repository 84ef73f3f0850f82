/**
 * Selectors for `no-restricted-syntax` that find a side effect hidden in a condition or an expression.
 * They go by syntax alone, so a method counts as mutating by its name.
 */

/** Where an expression's value is thrown away: as a statement, or in the head of a `for`. */
const FOR_HEAD = 'ForStatement > .init, ForStatement > .update'
const ALONE = `ExpressionStatement > *, ${FOR_HEAD}, SequenceExpression:matches(${FOR_HEAD}) > *`
/** `array[length++] = value`, as a whole statement, is how a typed array is appended to. */
const APPENDING =
  'ExpressionStatement > AssignmentExpression[operator="="] > MemberExpression.left > .property'

const MUTATING =
  'CallExpression[callee.property.name=/^(push|pop|shift|unshift|splice|add|set|delete|clear)$/]'
const CONDITIONAL = [
  ':matches(IfStatement, WhileStatement, DoWhileStatement, ForStatement) > .test',
  'SwitchStatement > .discriminant',
  'LogicalExpression > .right',
  'LogicalExpression[operator!="??"] > .left',
  'ConditionalExpression > *'
].join(', ')
/** The statements of a callback stand by themselves, wherever the callback is. */
const IN_OWN_STATEMENT = [
  'ExpressionStatement > *',
  'ExpressionStatement > ChainExpression > *',
  'ExpressionStatement > AssignmentExpression > .right',
  'VariableDeclarator > .init'
].join(', ')

export const HIDDEN_EFFECTS = [
  {
    selector: `AssignmentExpression:not(${ALONE}, ArrowFunctionExpression > .body)`,
    message: 'Assign in a statement of its own, and then use the value.'
  },
  {
    selector: `UpdateExpression:not(${ALONE}, ${APPENDING})`,
    message: 'Count in a statement of its own, and then use the value.'
  },
  {
    selector: 'UnaryExpression[operator="void"]:not(ExpressionStatement > *)',
    message: 'Write a statement. `void` only marks a statement whose promise is not awaited.'
  },
  {
    selector: `${MUTATING}:matches(${CONDITIONAL}, :matches(${CONDITIONAL}) *):not(${IN_OWN_STATEMENT})`,
    message:
      'Change a collection in a statement of its own, not in a condition or in a branch of an expression.'
  }
]
