const range = (from, count) => Array.from({ length: count }, (_, i) => from + i)

/** React visits every sibling of a component that updates, so smaller groups make it less work. */
export const groupedView = (count, Row, groupSize = count) => (
  <table>
    {range(0, count && count / groupSize).map((group) => (
      <tbody key={group}>
        {range(group * groupSize, groupSize).map((index) => (
          <Row key={index} index={index} />
        ))}
      </tbody>
    ))}
  </table>
)
