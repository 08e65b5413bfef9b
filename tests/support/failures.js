// Ends a run with one line for each test that failed, so that the tail of a log names them all.
export default class Failures {
  onTestRunEnd(modules) {
    const failed = modules.flatMap((module) => [...module.children.allTests("failed")]);
    for (const test of failed) {
      const [reason] = test.result().errors[0].message.split("\n");
      console.error(`Failed: ${test.module.relativeModuleId} > ${test.name}: ${reason.slice(0, 200)}`);
    }
  }
}
