// Lint rules that oxlint lacks.

const UNPORTABLE = /^(random|exp|expm1|pow|log(2|10|1p)?|a?(sin|cos|tan)h?|atan2|cbrt|hypot)$/;
const ADVICE = "is not the same on every platform: use numeric/portable-math.ts or numeric/random.ts.";

/** One seed must give one result in Node and in every browser, and these functions differ in the last bit. */
const portableMath = {
  create(context) {
    const checkName = (node, name) => {
      if (UNPORTABLE.test(name)) context.report({ node, message: `Math.${name} ${ADVICE}` });
    };
    const checkOperator = (node) => {
      if (node.operator.startsWith("**")) context.report({ node, message: `** ${ADVICE}` });
    };
    return {
      BinaryExpression: checkOperator,
      AssignmentExpression: checkOperator,
      MemberExpression(node) {
        if (node.object.name === "Math") checkName(node, node.property.name ?? node.property.value);
      },
      VariableDeclarator(node) {
        if (node.init?.name !== "Math") return;
        for (const property of node.id.properties ?? []) checkName(property, property.key?.name);
      },
    };
  },
};

export default { meta: { name: "diestack" }, rules: { "portable-math": portableMath } };
