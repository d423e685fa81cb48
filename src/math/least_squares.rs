//! Linear least squares with standard errors, by SVD.

use crate::math::best_of;
use crate::math::tolerance::LEAST_SEPARATION;
use nalgebra::{DMatrix, DVector};

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub values: Vec<f64>,
    /// Absent unless there are more observations than unknowns.
    pub errors: Option<Vec<f64>>,
    /// Observed less fitted.
    pub residuals: Vec<f64>,
    /// The smallest singular value over the largest, with the columns scaled alike.
    pub separation: f64,
    /// The two unknowns that are hardest to tell apart.
    pub weakest: [usize; 2],
}

/// Two unknowns that the observations cannot tell apart, or twice one that they do not depend on.
pub(crate) type Inseparable = [usize; 2];

pub(crate) fn sum_of_squares(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum()
}

/// The weights of `columns` whose sum is nearest to `observed`.
pub(crate) fn linear(columns: &[Vec<f64>], observed: &[f64]) -> Result<Solution, Inseparable> {
    let sizes: Vec<f64> = columns.iter().map(|column| sum_of_squares(column).sqrt()).collect();
    if let Some(idle) = sizes.iter().position(|size| !size.is_normal()) {
        return Err([idle; 2]);
    }
    // Rows of zeros make the matrix at least square, so that the SVD has every direction.
    let rows = observed.len().max(columns.len());
    let count = columns.len();
    let design = DMatrix::from_fn(rows, count, |row, column| {
        columns[column].get(row).map_or(0.0, |value| value / sizes[column])
    });
    let svd = nalgebra::SVD::try_new_unordered(design, true, true, f64::EPSILON, 1000).ok_or([0, 0])?;
    let u = svd.u.ok_or([0, 0])?;
    let v_t = svd.v_t.ok_or([0, 0])?;
    let singular = svd.singular_values;
    let (least, smallest) = singular.argmin();
    let heaviest = |but: Option<usize>| {
        best_of((0..count).filter(|index| Some(*index) != but).map(|index| (index, v_t[(least, index)].abs())))
    };
    let first = heaviest(None).map_or(0, |(index, _)| index);
    let second = heaviest(Some(first)).map_or(first, |(index, _)| index);
    let weakest = [first.min(second), first.max(second)];
    let separation = smallest / singular.max();
    if separation < LEAST_SEPARATION {
        return Err(weakest);
    }
    let along = DVector::from_fn(count, |k, _| {
        observed.iter().enumerate().map(|(row, value)| u[(row, k)] * value).sum::<f64>() / singular[k]
    });
    let values: Vec<f64> =
        (0..count).map(|index| (0..count).map(|k| v_t[(k, index)] * along[k]).sum::<f64>() / sizes[index]).collect();
    let fitted = |row: usize| columns.iter().zip(&values).map(|(column, weight)| column[row] * weight).sum::<f64>();
    let residuals: Vec<f64> = observed.iter().enumerate().map(|(row, value)| value - fitted(row)).collect();
    let variance = (observed.len() > count).then(|| sum_of_squares(&residuals) / (observed.len() - count) as f64);
    let spread = |index: usize| (0..count).map(|k| (v_t[(k, index)] / singular[k]).powi(2)).sum::<f64>();
    let errors =
        variance.map(|variance| (0..count).map(|index| (variance * spread(index)).sqrt() / sizes[index]).collect());
    Ok(Solution { values, errors, residuals, separation, weakest })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_within;

    #[test]
    fn a_line_through_anscombes_first_set_has_the_published_standard_errors() {
        let x = vec![10.0, 8.0, 13.0, 9.0, 11.0, 14.0, 6.0, 4.0, 12.0, 7.0, 5.0];
        let y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
        let line = linear(&[vec![1.0; 11], x], &y).unwrap();
        for (actual, expected) in line.values.iter().chain(&line.errors.unwrap()).zip([3.0001, 0.5001, 1.1247, 0.1179])
        {
            assert_within(*actual, expected, 1e-4);
        }
    }

    #[test]
    fn proportional_columns_are_named() {
        let columns = [vec![1.0, 2.0, 3.0], vec![1.0, 0.0, 0.0], vec![2.0, 4.0, 6.0]];
        assert_eq!(linear(&columns, &[1.0, 1.0, 1.0]).unwrap_err(), [0, 2]);
    }
}
